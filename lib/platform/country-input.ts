import { iso31661Alpha3ToAlpha2 } from 'iso-3166/1-a3-to-1-a2.js';
import { text } from './input';

/** Kosovo has no official code. Search Console and GA4 use these. */
const toAlpha2: Record<string, string> = { ...iso31661Alpha3ToAlpha2, XKK: 'XK' };
const alpha2 = new Set(Object.values(toAlpha2));

/** The two-letter code for an ISO code of two or three letters. */
export function isoCountry(code: string): string | undefined {
  const upper = code.toUpperCase();
  return alpha2.has(upper) ? upper : upper.length === 3 ? toAlpha2[upper] : undefined;
}

export function countriesByName(): [code: string, name: string][] {
  const names = new Intl.DisplayNames('en', { type: 'region' });
  return [...alpha2]
    .map((code): [string, string] => [code, names.of(code)!])
    .sort((a, b) => a[1].localeCompare(b[1], 'en'));
}

export const countryCode = text(20)
  .refine(isoCountry, 'must be an ISO code of two or three letters, such as DE or DEU')
  .transform((code) => isoCountry(code)!);
