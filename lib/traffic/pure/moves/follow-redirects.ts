import { compileExpression } from '@/lib/analysis/expressions';
import { addressKey } from '@/lib/analysis/page-identity';
import { literalPath, parsePageAddress, type PageAddress } from '@/lib/analysis/urls';
import type { Entry, Redirect, SkippedEntry } from './redirect';

export type Located = Omit<PageAddress, 'fragment'>;

/** An old address, and the end of the chain of redirects that starts there. */
export interface Destination extends Entry {
  from: Located;
  to: Located;
  /** The rule would redirect its own result again, as `/* /en/:splat` does, so only a known page can be its end. */
  needsKnownTarget: boolean;
}

interface Hop {
  redirect: Redirect;
  to: Located;
}

export interface RedirectSite {
  host: string;
  countsHost: (host: string) => boolean;
}

/** Browsers give up here too. */
const MAX_HOPS = 20;

const spelled = ({ path, trailingSlash }: Located): string => (trailingSlash ? `${path}/` : path);

/** Answers with the first step from an address: by its own line, else by the nearest folder, else by an expression. */
function compileSteps(redirects: Redirect[], site: RedirectSite, skipped: SkippedEntry[]) {
  const skip = ({ line, text }: Entry, reason: string): void => void skipped.push({ line, text, reason });
  const listed = new Map<string, { redirect: Redirect; from: Located }>();
  const expressions: { redirect: Redirect; host: string; groupsIn: (path: string) => string[] | null }[] = [];
  for (const redirect of redirects) {
    const { from: source } = redirect;
    if ('expression' in source) {
      const compiled = compileExpression(source.expression);
      if ('problem' in compiled) skip(redirect, `Its expression cannot be used: ${compiled.problem}.`);
      else expressions.push({ redirect, host: source.host ?? site.host, groupsIn: compiled.groupsIn });
      continue;
    }
    const from = parsePageAddress('folder' in source ? source.folder : source.address, site.host)!;
    const earlier = listed.get(addressKey(from))?.redirect;
    if (!earlier) listed.set(addressKey(from), { redirect, from });
    else if (earlier.to !== redirect.to) skip(redirect, `Line ${earlier.line} already redirects this address.`);
  }

  function hop(redirect: Redirect, from: Located, target: string, carried = ''): Hop {
    const to = parsePageAddress(
      target.replace(/(?<!:)\/{2,}/g, '/'),
      site.countsHost(from.host) ? from.host : site.host,
    )!;
    return { redirect, to: { ...to, suffix: to.suffix || carried } };
  }

  function stepFrom(from: Located, used: Set<Redirect>): Hop | null {
    const own = listed.get(addressKey(from))?.redirect;
    if (own) return hop(own, from, own.to);
    for (let folder = from.path; ; folder = folder.slice(0, folder.lastIndexOf('/'))) {
      const above = listed.get(addressKey({ ...from, path: folder || '/', suffix: '' }))?.redirect;
      const rest = literalPath(spelled(from).slice(folder.length));
      if (above && 'folder' in above.from && !used.has(above)) return hop(above, from, above.to + rest, from.suffix);
      if (!folder) break;
    }
    // The data may spell a page with the slash that the rule leaves out, or the other way round.
    const paths = [spelled(from), spelled({ ...from, trailingSlash: !from.trailingSlash })];
    for (const { redirect, host, groupsIn } of expressions) {
      const groups = host === from.host && !used.has(redirect) && (groupsIn(paths[0]!) ?? groupsIn(paths[1]!));
      if (!groups) continue;
      const target = redirect.to.replace(/\$(\d)/g, (_, at: string) => literalPath(groups[Number(at)] ?? ''));
      return hop(redirect, from, target, from.suffix);
    }
    return null;
  }
  return { stepFrom, listed: [...listed.values()], expressions: expressions.map(({ redirect }) => redirect) };
}

/** Where each listed address ends up, and each of the `known` ones that a folder or an expression covers. */
export function followRedirects(
  redirects: Redirect[],
  known: Located[],
  site: RedirectSite,
): { destinations: Destination[]; skipped: SkippedEntry[] } {
  const skipped: SkippedEntry[] = [];
  const { stepFrom, listed, expressions } = compileSteps(redirects, site, skipped);

  function chainFrom(start: Located): Hop[] | 'loop' {
    const [hops, seen, used] = [[] as Hop[], new Set([addressKey(start)]), new Set<Redirect>()];
    for (let at = start, next; (next = stepFrom(at, used)); at = next.to) {
      // Adding a slash or `www.` ends a chain, and is no loop.
      if (addressKey(next.to) === addressKey(at)) return hops.length > 0 ? hops : [next];
      if (seen.has(addressKey(next.to)) || hops.length === MAX_HOPS) return 'loop';
      seen.add(addressKey(next.to));
      used.add(next.redirect);
      hops.push(next);
    }
    return hops;
  }

  const starts = new Map([...listed.map(({ from }) => from), ...known].map((from) => [addressKey(from), from]));
  const [destinations, applied, looping] = [[] as Destination[], new Set<Redirect>(), new Set<Redirect>()];
  for (const from of starts.values()) {
    const hops = chainFrom(from);
    if (hops === 'loop') looping.add(stepFrom(from, new Set())!.redirect);
    if (hops === 'loop' || hops.length === 0) continue;
    for (const { redirect } of hops) applied.add(redirect);
    const [{ line, text }, { to, redirect: last }] = [hops[0]!.redirect, hops.at(-1)!];
    const needsKnownTarget = !('address' in last.from) && stepFrom(to, new Set())?.redirect === last;
    destinations.push({ line, text, from, to, needsKnownTarget });
  }
  const unused = expressions.filter((redirect) => !applied.has(redirect) && !looping.has(redirect));
  const withReason = (entries: Entry[], reason: string): SkippedEntry[] =>
    entries.map(({ line, text }) => ({ line, text, reason }));
  return {
    destinations,
    skipped: [
      ...skipped,
      ...withReason([...looping], 'It leads into a loop of redirects.'),
      ...withReason(unused, 'It matches no address in this site’s data.'),
    ],
  };
}
