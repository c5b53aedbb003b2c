import { normalized } from './normalized';

export interface PageAddress {
  host: string;
  /** Decoded and without its trailing slash. */
  path: string;
  trailingSlash: boolean;
  /** The query string and the hash route, decoded. What of them names the page is for `page-identity.ts` to say. */
  suffix: string;
  /** Empty unless the address points into the page. */
  fragment: string;
}

const ORIGIN = /^(?:[a-z][a-z\d+.-]*:)?\/\/([^/?#]*)/i;
const SCHEMELESS_HOST = /^((?:[\p{L}\p{N}-]{1,63}\.){1,8}\p{L}[\p{L}\p{N}-]{1,62}(?::\d{1,5})?)(?=\/)/u;
const ESCAPED_CHARACTER =
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;
const ROUTE = /^#[/!]/;
const SESSION_IN_PATH = /;jsessionid=[\w.!-]*/i;

function decodeCharacter(escaped: string): string {
  // An escaped slash is not a folder boundary, and Postgres cannot store NUL.
  if (/^%(2f|00)$/i.test(escaped)) return escaped.toUpperCase();
  try {
    return decodeURIComponent(escaped);
  } catch {
    return escaped;
  }
}

/** Percent-decodes one character at a time, so that one bad byte does not leave the rest encoded. */
export function decodePath(path: string): string {
  return normalized(path.toWellFormed().replaceAll('\0', '%00').replace(ESCAPED_CHARACTER, decodeCharacter), 'NFC');
}

/** Lower case and punycode, without `www.`, credentials or a default port. */
export function normalizeHost(authority: string): string {
  const host = authority
    .slice(authority.lastIndexOf('@') + 1)
    .toLowerCase()
    .replace(/\.?(:(80|443))?$/, '');
  const ascii = /^[a-z\d.:-]*$/.test(host)
    ? host
    : (URL.parse(`http://${host}`)?.host ?? encodeURI(host.toWellFormed()));
  return ascii.replace(/^www\./, '');
}

/** Splits `https://host/rest` or `host.tld/rest`. Null for anything else, a bare path included. */
export function splitOrigin(address: string): { authority: string; rest: string } | null {
  // GA4 reports paths such as "//blog", whose first segment is no host.
  const match = address.startsWith('/') ? null : (ORIGIN.exec(address) ?? SCHEMELESS_HOST.exec(address));
  return match ? { authority: match[1] ?? '', rest: address.slice(match[0].length) } : null;
}

/** Decoded, but for the signs that would cut it short. */
function decodeKeeping(signs: RegExp, text: string): string {
  return decodePath(text).replace(signs, encodeURIComponent);
}

function decodeQuery(query: string): string {
  const parameters = query.split('&').filter(Boolean);
  return parameters.length > 0 ? `?${parameters.map((each) => decodeKeeping(/[&#]/g, each)).join('&')}` : '';
}

function cutAt(text: string, sign: string, from = 0): [before: string, rest: string] {
  const at = text.indexOf(sign, from);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at)];
}

/** `#/` and `#!/` alone are where an app starts, which is the page itself. */
function decodeRoute(hash: string): string {
  const [route, query] = cutAt(hash, '?');
  const parameters = decodeQuery(query.slice(1));
  const name = decodeKeeping(/[?#]/g, route.slice(1)).replace(/(?<=[^!])\/$/, '');
  return !parameters && /^!?\/?$/.test(name) ? '' : `#${name}${parameters}`;
}

/** The address behind a URL or a bare path. Null for what is neither, such as GA4's `(not set)`. */
export function parsePageAddress(given: string, siteHost: string): PageAddress | null {
  const address = given.trim();
  const origin = splitOrigin(address);
  if (!origin && !address.startsWith('/')) return null;

  const [located, hash] = cutAt(origin?.rest ?? address, '#');
  const [path, query] = cutAt(located, '?');
  const [route, fragment] = ROUTE.test(hash) ? cutAt(hash, '#', 1) : ['', hash];
  const spelling = decodePath(path.replace(SESSION_IN_PATH, '')) || '/';
  const trailingSlash = spelling !== '/' && spelling.endsWith('/');
  return {
    host: origin ? normalizeHost(origin.authority) : siteHost,
    path: trailingSlash ? spelling.slice(0, -1) : spelling,
    trailingSlash,
    suffix: (query && decodeQuery(query.slice(1))) + (route && decodeRoute(route)),
    fragment: fragment && decodePath(fragment.slice(1)),
  };
}

/** Whether an address points into a page, as a jump link does. A hash route is a page of its own. */
export function hasFragment(address: string): boolean {
  return address.includes('#') && Boolean(parsePageAddress(address, '')?.fragment);
}

/** Drops the query string and the fragment. */
export function withoutQuery(path: string): string {
  const cut = path.search(/[?#]/);
  return cut < 0 ? path : path.slice(0, cut);
}

/** A `?` or `#` may also be a decoded letter of the path, as in `/why?` or `/c#-basics`. */
const SUFFIX_START = /#[/!].|\?[^?=]*=|(?<=\/|\.\w{2,4})\?./;

/** A page's spelling as its path, and its query string and route. */
export function splitSpelling(spelling: string): [path: string, suffix: string] {
  const at = spelling.search(SUFFIX_START);
  return at < 0 ? [spelling, ''] : [spelling.slice(0, at), spelling.slice(at)];
}

/** The twin of a spelling that has no trailing slash. */
export function withSlash(spelling: string): string {
  return splitSpelling(spelling).join('/');
}

/** A spelling is decoded already, so what would be misread as an escape, a query or a fragment is escaped again. */
export function literalPath(spelling: string): string {
  const [path, suffix] = splitSpelling(spelling);
  return path.replace(/%(?!2F|00)|[?#]/g, encodeURIComponent) + suffix.replace(/%(?!2F|00|2[36]|3F)/g, '%25');
}
