import { normalizeHost } from '@/lib/analysis/urls';
import { AppError } from '@/lib/platform/errors';
import { siteUrl } from '@/lib/accounts/sites/site-input';
import type { Scope } from './types';

const MAX_LENGTH = 2000;
const TRACKING = /^(utm_\w+|gclid|fbclid|msclkid|mc_[ce]id|_ga|_gl|ref|phpsessid|jsessionid|sid|session_?id)(=|$)/i;
const FILE =
  /\.(pdf|jpe?g|png|gif|webp|avif|svg|ico|mp[34]|mov|webm|wav|zip|gz|dmg|exe|docx?|xlsx?|pptx?|csv|txt|xml|rss|json|epub)$/i;
/** Following these would do something, or they only work in a browser. */
const ACTION =
  /\/(cdn-cgi|wp-admin|wp-json)\/|\/(wp-login\.php|xmlrpc\.php|(log|sign)[-_]?out|cart\/(add|change|clear))(\/|\?|$)|[?&](add[-_]to[-_]\w+|remove_item|replytocom|share|_wpnonce)=/i;

/** What a person types as the place to start. */
export const startAddress = siteUrl.transform(({ url }) => url);

/** Null for what a crawler cannot request. */
export function resolveAddress(href: string, base?: string): string | null {
  const url = URL.parse(href.trim(), base);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return null;
  url.hash = '';
  const address = url.href.replace(/\?$/, '').replace(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase());
  return address.length > MAX_LENGTH ? null : address;
}

/** A link's target, without what only tells visitors apart. */
export function linkAddress(href: string, base?: string): string | null {
  const address = resolveAddress(href, base);
  if (!address || ACTION.test(address)) return null;
  const url = new URL(address);
  url.pathname = url.pathname.replace(/;jsessionid=[^/]*/i, '');
  url.search = url.search
    .slice(1)
    .split('&')
    .filter((pair) => !TRACKING.test(pair))
    .join('&');
  return url.href;
}

export function isFile(address: string): boolean {
  return FILE.test(new URL(address).pathname);
}

export function hostOf(address: string): string {
  return normalizeHost(new URL(address).host);
}

export function isInScope(address: string, { host, folder }: Scope): boolean {
  return hostOf(address) === host && `${new URL(address).pathname}/`.startsWith(`${folder}/`);
}

/** These names are reserved for examples, so there is nothing to look up. The sample site has one. */
export function refuseExample(address: string): void {
  const { hostname } = new URL(address);
  if (/(^|\.)(example(\.(com|net|org))?|invalid)\.?$/.test(hostname))
    throw new AppError('bad_input', `${hostname} is a name reserved for examples, so there is no site to crawl.`);
}
