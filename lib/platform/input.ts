import { z } from 'zod';
import { AppError, notFound } from './errors';

/** Text that Postgres can store: it rejects NUL, and lone surrogates inside JSON. */
export function text(maxLength: number): z.ZodString {
  return z
    .string({ error: (issue) => (issue.input === undefined ? 'is required' : 'must be text') })
    .trim()
    .max(maxLength, `must be at most ${maxLength.toLocaleString('en-US')} characters`)
    .refine((value) => !value.includes('\0') && value.isWellFormed(), 'contains characters that are not text');
}

export function requiredText(maxLength: number): z.ZodString {
  return text(maxLength).min(1, 'must not be empty');
}

export const isoDate = z.iso
  .date({ error: 'must be a real date written as YYYY-MM-DD', abort: true })
  .refine((date) => date >= '2000-01-01' && date < '2100-01-01', 'must lie between 2000 and 2099');

/** An optional range: both ends or neither. Spread it into an object and pass that through `checkRange`. */
export const rangeFields = { start: isoDate.optional(), end: isoDate.optional() };

export function checkRange(range: { start?: string; end?: string }, context: z.RefinementCtx): void {
  if (!range.start !== !range.end) context.addIssue('Give both start and end, or neither');
  else if (range.start && range.end && range.start > range.end)
    context.addIssue('The start date is after the end date');
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const causes = parsed.error.issues
    .slice(0, 3)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message));
  throw new AppError('bad_input', `${causes.join('; ')}.`);
}

/** Ids are opaque, so a malformed one is simply absent. */
export function idOf(thing: string, value: unknown): string {
  const parsed = z.guid().safeParse(value);
  if (!parsed.success) throw notFound(thing);
  return parsed.data;
}
