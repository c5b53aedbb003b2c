import { eq } from 'drizzle-orm';
import { getDomain } from 'tldts';
import { transaction } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { sizeOf, type HostHits } from '@/lib/analysis/left-out';
import { countsHost, judgeHost, type SiteScope } from '@/lib/analysis/site-scope';
import { beginFactChange } from '@/lib/data/facts/remove-slices';
import { rereadPages } from '@/lib/data/facts/reread-pages';

const MAX_HOSTS = 50;

const domainOf = (host: string): string => getDomain(host, { allowPrivateDomains: true }) ?? host;

/**
 * Whoever links a property that has nothing of the site's domain means the domain that it does have, as after a move.
 * `seen` is all that it has, largest first.
 */
export function hostsMeantBy(scope: SiteScope, seen: HostHits[]): string[] {
  const isKnown = ({ host }: HostHits): boolean =>
    countsHost(scope, host) || scope.excludedHosts.includes(host) || domainOf(host) === domainOf(scope.host);
  if (seen.some(isKnown)) return [];
  const others = seen.filter(({ host }) => judgeHost(scope, host) === 'other');
  const meant = others.filter(({ host }) => domainOf(host) === domainOf(others[0]!.host));
  const size = (hits: HostHits[]): number => hits.reduce((sum, each) => sum + sizeOf(each), 0);
  // Not a stranger's stray hits in a property that so far has only `localhost`.
  const isMain = size(meant) * 4 > size(seen);
  return isMain ? meant.slice(0, MAX_HOSTS).map(({ host }) => host) : [];
}

export function includeHosts(site: Site, hosts: string[]): Promise<void> {
  return transaction(async (tx) => {
    await beginFactChange(tx, site);
    const [current] = await tx.select().from(sites).where(eq(sites.id, site.id));
    const includedHosts = [...new Set([...current!.includedHosts, ...hosts])].sort();
    await tx.update(sites).set({ includedHosts }).where(eq(sites.id, site.id));
    await rereadPages(tx, { ...current!, includedHosts });
  });
}
