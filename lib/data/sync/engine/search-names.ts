import { iso31661Alpha3ToAlpha2 } from 'iso-3166/1-a3-to-1-a2.js';

// The API sends codes where Search Console's exports have names. A site with both must not get two of each.

const regions = new Intl.DisplayNames('en', { type: 'region' });

/** Google's own additions to the standard. */
const unofficial: Record<string, string> = { XKK: 'XK', ZZZ: 'ZZ' };

export function countryName(alpha3: string): string {
  const code = alpha3.toUpperCase();
  const region = iso31661Alpha3ToAlpha2[code] ?? unofficial[code];
  return (region && regions.of(region)) ?? code;
}

export function deviceName(code: string): string {
  return code.slice(0, 1).toUpperCase() + code.slice(1).toLowerCase();
}
