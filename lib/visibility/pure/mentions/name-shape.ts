// What a name looks like when nobody has told us of it.
import type { Span } from './prose';

export interface ListedName extends Span {
  name: string;
}

/** Only letters with case, so that a name ends where Japanese or Korean text goes on without a space. */
export const CASED = String.raw`\p{Lu}\p{Ll}\p{N}`;
const NAME = String.raw`(?:\p{Lu}|\p{Ll}\p{Lu}|\d{1,4}[\p{Lu}\p{Ll}])[${CASED}+]{0,40}(?:[.'-][${CASED}]{1,40}){0,3}`;
const DOMAIN = String.raw`[a-z]{2,40}\.[a-z]{2,3}\b`;

export const NAME_RUN = `(?:${NAME}(?: (?:& )?${NAME}){0,3}|${DOMAIN})`;

export const listedName = (name: string, start: number): ListedName => ({ name, start, end: start + name.length });
