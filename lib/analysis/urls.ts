import { normalized } from './normalized';

export interface PageAddress {
  host: string;
  /** Decoded and without its trailing slash. With `host`, this is the page's identity. */
  path: string;
  trailingSlash: boolean;
  /** Empty unless the address points into the page. */
  fragment: string;
}

const ORIGIN = /^(?:[a-z][a-z\d+.-]*:)?\/\/([^/?#]*)/i;
const SCHEMELESS_HOST = /^((?:[\p{L}\p{N}-]{1,63}\.){1,8}\p{L}[\p{L}\p{N}-]{1,62}(?::\d{1,5})?)(?=\/)/u;
const ESCAPED_CHARACTER =
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;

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

/** The page behind a URL or a bare path. Null for what is neither, such as GA4's `(not set)`. */
export function parsePageAddress(given: string, siteHost: string): PageAddress | null {
  const address = given.trim();
  const origin = splitOrigin(address);
  if (!origin && !address.startsWith('/')) return null;

  const rest = origin?.rest ?? address;
  const hash = rest.indexOf('#');
  const spelling = decodePath(withoutQuery(rest)) || '/';
  const trailingSlash = spelling !== '/' && spelling.endsWith('/');
  return {
    host: origin ? normalizeHost(origin.authority) : siteHost,
    path: trailingSlash ? spelling.slice(0, -1) : spelling,
    trailingSlash,
    fragment: hash < 0 ? '' : decodePath(rest.slice(hash + 1)),
  };
}

/** Drops the query string and the fragment. */
export function withoutQuery(path: string): string {
  const cut = path.search(/[?#]/);
  return cut < 0 ? path : path.slice(0, cut);
}

/** A stored path is decoded already, so what would be read as an escape, a query or a fragment is escaped again. */
export const literalPath = (path: string): string => path.replace(/%(?!2F|00)|[?#]/g, encodeURIComponent);
