import { z } from 'zod';
import { compileExpression } from '@/lib/analysis/expressions';
import { searchEngines } from '@/lib/analysis/filter';
import { devices } from '@/lib/analysis/segments';
import { searchTypes } from '@/lib/analysis/slices';
import { countryCode } from '@/lib/platform/country-input';
import { text } from '@/lib/platform/input';

/** A form sends the fields that were left empty too. */
const unlessEmpty = <Field extends z.ZodType>(field: Field) =>
  z.preprocess((given: z.input<Field> | string) => (given === '' ? undefined : given), field.optional()).optional();

const expression = z
  .string()
  .max(2000, 'must be at most 2,000 characters')
  .refine((source) => !source.includes('\0') && source.isWellFormed(), 'contains characters that are not text')
  .normalize('NFC')
  .superRefine((source, context) => {
    const compiled = compileExpression(source);
    if ('problem' in compiled) context.addIssue(`is not a valid RE2 expression: ${compiled.problem}`);
  });

/** A `Filter` as arguments, less its cluster: most verbs take that among their `scopeFields`. */
export const filterFields = {
  country: unlessEmpty(countryCode).describe('Only this country: an ISO code of two or three letters.'),
  device: unlessEmpty(text(20).toLowerCase().pipe(z.enum(devices, 'must be desktop, mobile or tablet'))),
  provider: unlessEmpty(text(20).toLowerCase().pipe(z.enum(searchEngines, 'must be google or bing'))),
  searchType: unlessEmpty(z.enum(searchTypes, `must be one of ${searchTypes.join(', ')}`)),
  brand: unlessEmpty(
    z.union([z.boolean(), z.stringbool({ truthy: ['true'], falsy: ['false'] })], 'must be true or false'),
  ),
  pageMatch: unlessEmpty(expression),
  queryMatch: unlessEmpty(expression),
  channel: unlessEmpty(text(100)).describe('Only this GA4 channel, such as `Organic Search`.'),
  /** A saved segment's id or name. */
  segment: unlessEmpty(text(100)),
};

export type FilterInput = z.output<z.ZodObject<typeof filterFields>>;

/** Whether a request must be worked out anew: nothing prepared, and no snapshot's figures, may answer it. */
export function hasFilter(input: FilterInput): boolean {
  return Object.keys(filterFields).some((name) => input[name as keyof FilterInput] !== undefined);
}
