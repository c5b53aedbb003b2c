import { z } from 'zod';

/** Without case or separators, so that `datePublished`, `date_published` and `date-published` are one name. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** One of a few names, however it is cased or hyphenated. `aliases` are keyed by their plain names. */
export function choiceOf<const Name extends string>(names: readonly Name[], aliases: Record<string, Name> = {}) {
  const known = new Map([...names.map((name) => [plainName(name), name] as const), ...Object.entries(aliases)]);
  return z.preprocess(
    (given: string) => (typeof given === 'string' ? (known.get(plainName(given)) ?? given) : given),
    z.enum(names, `must be one of ${names.join(', ')}`),
  );
}
