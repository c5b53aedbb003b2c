import { quoteExpression } from '@/lib/analysis/expressions';
import { decodePath, normalizeHost, splitOrigin } from '@/lib/analysis/urls';
import type { Redirect, RedirectSource } from './redirect';

/** A rule, or the reason why it is no move. */
export type Rule = Pick<Redirect, 'from' | 'to'> | string;

export const CONDITIONAL = 'It applies only under a condition, which Pagetide cannot check.';
export const INCOMPLETE = 'It does not give both an old and a new address.';

const PLACEHOLDER = /\(\.[*+]\)|\*|(?<=\/):[a-z_]\w*(?:\(\.[*+]\)|[*+])?/gi;
const LITERAL_EXPRESSION = /^\^((?:[^\\^$*+?()[\]{}|]|\\[^a-z\d])*?)(?:\/\?)?\$$/i;

/** Null for a permanent redirect, and for one that does not say. */
export function statusProblem(status: string | undefined): string | null {
  const said = status?.trim().toLowerCase().replace(/!$/, '') ?? '';
  if (/^(30[237]|temp(orary)?|seeother|redirect)\b/.test(said)) return 'It is temporary, so the page has not moved.';
  return /^([245]\d\d|gone)\b/.test(said) ? 'It is no redirect.' : null;
}

/** Lists often leave out a path's first slash, and a domain's last. */
function asAddress(text: string): string {
  if (/^www\.[^/]+$/.test(text)) return `${text}/`;
  return text.startsWith('/') || splitOrigin(text) ? text : `/${text}`;
}

function withTarget(from: RedirectSource, target: string): Rule {
  const to = target
    .replace(/^\$scheme:/, 'https:')
    .replace(/\$is_args\$args$|\$\{(\d)\}/g, (_, n) => (n ? `$${n}` : ''));
  if (/%\{|\$[a-z_{]/i.test(to)) return 'Its new address depends on a variable of the server.';
  return { from, to: asAddress(to) };
}

/** From one address, or from many with `*`, `:name` or `:name*`, as Netlify, Vercel and Firebase write them. */
export function addressRule(source: string, target: string): Rule {
  const address = asAddress(source);
  const origin = splitOrigin(address);
  const path = origin?.rest ?? address;
  const placeholders = path.match(PLACEHOLDER) ?? [];
  if (placeholders.length === 0) return withTarget({ address }, target);

  const literals = path.split(PLACEHOLDER).map((literal) => quoteExpression(decodePath(literal)));
  const groups = placeholders.map((placeholder) => (/[*+]/.test(placeholder) ? '(.*)' : '([^/]+)'));
  const expression = `^${literals.map((literal, at) => literal + (groups[at] ?? '')).join('')}$`;
  const names = placeholders.map((placeholder) => /^:\w+/.exec(placeholder)?.[0] ?? ':splat');
  const to = target.replace(/:[a-z_]\w*[*+]?|\*/gi, (used) => {
    const at = names.indexOf(used === '*' ? ':splat' : used.replace(/[*+]$/, ''));
    return at < 0 ? used : `$${at + 1}`;
  });
  return withTarget({ expression, host: origin && normalizeHost(origin.authority) }, to);
}

/** Most expressions in real lists spell out one address, and are then looked up instead of tried on every page. */
export function expressionRule(source: string, target: string, ignoresCase = false): Rule {
  // In .htaccess, a path is matched without its first slash.
  const rooted = source.replace(/^\^(?![/\\]|\(\\?\/)/, '^/').replace(/^\^\\?\/\?/, '^/');
  const literal = LITERAL_EXPRESSION.exec(rooted)?.[1];
  if (literal !== undefined) return withTarget({ address: literal.replace(/\\(.)/g, '$1') || '/' }, target);
  return withTarget({ expression: (ignoresCase ? '(?i)' : '') + rooted, host: null }, target);
}

export function folderRule(source: string, target: string): Rule {
  return withTarget({ folder: asAddress(source) }, target);
}
