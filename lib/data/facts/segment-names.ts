import type { Segment } from '@/lib/analysis/segments';
import { countryNamed, deviceNamed, fold } from '@/lib/data/reader/languages/vocabulary';
import { isoCountry } from '@/lib/platform/country-input';
import type { FactRow } from './fact-row';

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
