import { settings } from '@/lib/platform/settings';

/** Browsers attach cookies to requests that other sites start, so a write by cookie must come from our own pages. */
export function isOwnOrigin(headers: Headers): boolean {
  const origin = URL.parse(headers.get('origin') ?? '');
  // A page that withholds its referrer sends its forms with `Origin: null`.
  if (!origin) return headers.get('sec-fetch-site') === 'same-origin';
  return [headers.get('host'), URL.parse(settings().PAGETIDE_URL ?? '')?.host].includes(origin.host);
}
