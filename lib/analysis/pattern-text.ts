import { decodePath, normalizeHost, splitOrigin, withoutQuery } from './urls';

/** A pattern taken apart. */
export type PatternParts = { excludes: boolean } & ({ expression: string } | { host: string | null; path: string });

const EXPRESSION = 're:';

export function parsePattern(pattern: string): PatternParts {
  const excludes = pattern.startsWith('!');
  const body = excludes ? pattern.slice(1).trimStart() : pattern;
  if (body.startsWith(EXPRESSION)) return { excludes, expression: body.slice(EXPRESSION.length).trimStart() };
  const origin = splitOrigin(body);
  if (!origin) return { excludes, host: null, path: body };
  const path = origin.rest.startsWith('/') ? origin.rest : `/${origin.rest}`;
  return { excludes, host: normalizeHost(origin.authority), path };
}

export function writePattern(parts: PatternParts): string {
  const sign = parts.excludes ? '!' : '';
  if ('expression' in parts) return sign + EXPRESSION + parts.expression;
  if (!parts.host) return sign + parts.path;
  // Without a scheme, `localhost/a` and `*.example.com/a` would be read as paths.
  const scheme = splitOrigin(`${parts.host}/`) ? '' : 'https://';
  return sign + scheme + parts.host + parts.path;
}

export interface SiteHosts {
  own: string;
  /** Those that its pages are on, besides its own. */
  others: string[];
}

function keepsHost(host: string, path: string, isPasted: boolean, { own, others }: SiteHosts): boolean {
  // Without its host, this would be every page of every host.
  if (isCatchAll(path)) return true;
  if (host === own) return !isPasted && others.length > 0;
  return host.endsWith(`.${own}`) || others.includes(host);
}

/** What is stored for a typed pattern. A pasted address becomes its path, unless the host tells pages apart. */
export function cleanPattern(typed: string, hosts: SiteHosts): string {
  const parts = parsePattern(typed.trim());
  if ('expression' in parts || parts.host === null) return writePattern(parts);
  const path = withoutQuery(parts.path);
  const isPasted = /^[^/]*:\/\//.test(typed);
  return writePattern({ ...parts, path, host: keepsHost(parts.host, path, isPasted, hosts) ? parts.host : null });
}

/** The pattern that matches exactly this decoded text. */
export function literalPattern(text: string): string {
  return (decodePath(text) === text ? text : text.replaceAll('%', '%25'))
    .replaceAll('*', '%2A')
    .replace(/^!/, '%21')
    .replace(/^re:/, 're%3A');
}

/** True for a pattern that matches every path there could be. */
export function isCatchAll(pattern: string): boolean {
  return /^\**\/?\*+$/.test(pattern);
}
