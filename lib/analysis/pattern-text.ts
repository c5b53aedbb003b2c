import { keepParameters, listedKind, namesPage } from './parameters';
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

export interface PatternSite {
  /** The site's own host. */
  own: string;
  /** Those that its pages are on, besides its own. */
  others: string[];
  /** Whether each parameter names a page, where its data or its user has settled that. */
  parameters?: Map<string, boolean>;
}

function keepsHost(host: string, path: string, isPasted: boolean, { own, others }: PatternSite): boolean {
  // Without its host, this would be every page of every host.
  if (isCatchAll(path)) return true;
  if (host === own) return !isPasted && others.length > 0;
  return host.endsWith(`.${own}`) || others.includes(host);
}

/** Drops the jump link and the parameters that name no page. A `*` among them shows that they are meant. */
export function withoutExtras(address: string, { parameters }: PatternSite): string {
  const path = withoutQuery(address);
  const suffix = address.slice(path.length).replace(/#(?![/!]).*|(?<=#.*)\/$/, '');
  if (suffix.includes('*')) return path + suffix;
  // Behind a script, a parameter that nothing is known of is more likely an id than a tag.
  const isScript = /^\/$|\.(php|aspx?|jsp|cgi|cfm)$/i.test(path);
  const keeps = (name: string): boolean =>
    parameters?.get(name) ?? (listedKind(name) ? namesPage(listedKind(name)) : isScript);
  return path + keepParameters(suffix, keeps);
}

/** `help.example.com` and `*.example.com/a` have the form of paths, but on that site they can only mean hosts. */
function withOwnHost(parts: PatternParts, own: string): PatternParts {
  if ('expression' in parts || parts.host !== null) return parts;
  const [, name, path = '/*'] = /^((?:\*\.)?[^\s/*]+)(\/.*)?$/.exec(parts.path) ?? [];
  const host = name && normalizeHost(name);
  return host === own || host?.endsWith(`.${own}`) ? { ...parts, host, path } : parts;
}

/** What is stored for a typed pattern. A pasted address becomes its path, unless the host tells pages apart. */
export function cleanPattern(typed: string, site: PatternSite): string {
  const parts = withOwnHost(parsePattern(typed.trim()), site.own);
  if ('expression' in parts || parts.host === null) return writePattern(parts);
  const path = withoutExtras(parts.path, site);
  const isPasted = /^[^/]*:\/\//.test(typed);
  return writePattern({ ...parts, path, host: keepsHost(parts.host, path, isPasted, site) ? parts.host : null });
}

export function cleanPatterns(typed: string[], site: PatternSite): string[] {
  return [...new Set(typed.map((pattern) => cleanPattern(pattern, site)))];
}

/** The pattern that matches exactly this decoded text. */
export function literalPattern(text: string): string {
  return (decodePath(text) === text ? text : text.replaceAll('%', '%25'))
    .replaceAll('*', '%2A')
    .replace(/^!/, '%21')
    .replace(/^re:/, 're%3A');
}

/** The pattern for one page, with its host where that is not the site's own. */
export function pagePattern(host: string, spelling: string, siteHost: string): string {
  return writePattern({ excludes: false, host: host === siteHost ? null : host, path: literalPattern(spelling) });
}

/** True for a pattern that matches every path there could be. */
export function isCatchAll(pattern: string): boolean {
  return /^\**\/?\*+$/.test(pattern);
}
