import { z } from 'zod';
import { MAX_TOPICS, methods } from './pure/methods';
import { requiredText, text } from '@/lib/platform/input';

const englishNames = new Intl.DisplayNames('en', { type: 'language' });
const aliases: Record<string, string> = { nb: 'no', nn: 'no', fil: 'tl' };
const letters = [...'abcdefghijklmnopqrstuvwxyz'];

/** `de`, `de-AT`, `deu` and `German` are all `de`. */
function languageCode(given: string): string | undefined {
  const tag = /^([a-z]{2,3})(?:[-_][a-z\d]+)*$/.exec(given)?.[1];
  if (tag === 'und') return tag;
  const code = tag
    ? new Intl.Locale(tag).language
    : letters
        .flatMap((first) => letters.map((second) => first + second))
        .find((known) => englishNames.of(known)?.toLowerCase() === given);
  if (!code || englishNames.of(code) === code) return undefined;
  const canonical = new Intl.Locale(code).language;
  return aliases[canonical] ?? canonical;
}

/** Null means detected. */
export const languageField = text(40)
  .toLowerCase()
  .nullable()
  .transform((given) => (given && given !== 'auto' ? languageCode(given) : null))
  .pipe(z.string('must be a language code such as en, de or ja').nullable());

export const methodField = z.enum(methods, `must be one of ${methods.join(', ')}`).default('auto');

const topicRange = `must be a whole number from 1 to ${MAX_TOPICS}`;

export const topicsField = z.int(topicRange).min(1, topicRange).max(MAX_TOPICS, topicRange).nullable().default(null);

export const runOptions = z.object({
  source: z.enum(['both', 'queries', 'list'], 'must be both, queries or list').default('both'),
  method: methodField,
  topics: topicsField,
  seeds: z.array(requiredText(80), 'must be a list of names').max(50, 'may hold at most 50 names').default([]),
  language: languageField.optional(),
  /** Nothing is fetched unless this is given. */
  sitemapUrl: text(2000)
    .pipe(z.url({ protocol: /^https?$/, error: 'must be an address like https://example.com/sitemap.xml' }))
    .nullable()
    .default(null),
});

export type RunOptions = z.output<typeof runOptions>;
