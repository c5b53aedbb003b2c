import { iso31661Alpha3ToAlpha2 } from 'iso-3166/1-a3-to-1-a2.js';
import type { Segment } from '@/lib/analysis/segments';
import { countryNamed, deviceNamed, fold } from '@/lib/data/reader/languages/vocabulary';
import type { FactRow } from './fact-row';

/** Kosovo has no official code. Search Console and GA4 use these. */
const toAlpha2: Record<string, string> = { ...iso31661Alpha3ToAlpha2, XKK: 'XK' };
const alpha2 = new Set(Object.values(toAlpha2));

/** Names in Search Console's exports that are not Unicode's. */
const googleNames = {
  BD: 'バングラディッシュ',
  CH: 'スイス連邦',
  CZ: 'Czech Republic|República Tcheca|チェキア',
  FK: 'Falkland Islands (Islas Malvinas)',
  GE: 'グルジア',
  GT: 'グァテマラ',
  HK: 'Hong Kong|香港',
  IN: 'La India',
  MK: 'Macedonia|Mazedonien|マケドニア',
  MO: 'Macau|Macao',
  PS: 'Palestine|Palestina|Palästina|パレスチナ',
  SZ: 'Swaziland|Suazilândia',
  TR: 'Turkey',
  US: '米国',
};
const byGoogleName = new Map(
  Object.entries(googleNames).flatMap(([code, names]) => names.split('|').map((name) => [fold(name), code])),
);

const MAX_LENGTH = 100;

/** The two-letter code for an ISO code of two or three letters. */
export function isoCountry(code: string): string | undefined {
  const upper = code.toUpperCase();
  return alpha2.has(upper) ? upper : upper.length === 3 ? toAlpha2[upper] : undefined;
}

/** From a code, or from a name in any language that exports come in. Empty for what is no country. */
export function countryOf(given: string): string {
  return isoCountry(given) ?? byGoogleName.get(fold(given)) ?? isoCountry(countryNamed(given) ?? '') ?? '';
}

const tidy = (given?: string | null): string =>
  (given ?? '')
    .replace(/[\s\0]+/g, ' ')
    .trim()
    .slice(0, MAX_LENGTH)
    .toWellFormed();

const deviceOf = (given: string): string => (deviceNamed(given) ?? given).toLowerCase();

export function segmentOf({ country, device, channel }: Pick<FactRow, keyof Segment>): Segment {
  return { country: countryOf(tidy(country)), device: deviceOf(tidy(device)), channel: tidy(channel) };
}
