import { and, eq } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { sites, type Site } from '@/db/schema/sites';
import { addByHost, sizeOf } from '@/lib/analysis/left-out';
import { isRelatedHost, judgeHost, scopeOf } from '@/lib/analysis/site-scope';
import { rereadPages } from './reread-pages';

/** Makes part of the site the other domains of an import that the user has allowed to be about another domain. */
export async function includeHostsOf(tx: Transaction, { key }: Pick<Site, 'key'>, importId: string): Promise<void> {
  const site = (await tx.select().from(sites).where(eq(sites.key, key)))[0]!;
  const stored = await tx
    .select({ leftOut: slices.leftOut })
    .from(slices)
    .where(and(eq(slices.siteKey, key), eq(slices.importId, importId)));
  const scope = scopeOf(site);
  const foreign = addByHost(stored.flatMap(({ leftOut }) => leftOut?.hosts ?? [])).filter(
    ({ host }) => judgeHost(scope, host) !== 'excluded' && !isRelatedHost(host, site.host),
  );
  // The file's main host is meant even where it looks like a preview.
  const isMostlyForeign = stored.some(({ leftOut }) => leftOut && leftOut.share > 0.5);
  const meant = foreign.filter(
    (hits) => judgeHost(scope, hits.host) === 'other' || (isMostlyForeign && sizeOf(hits) === sizeOf(foreign[0]!)),
  );
  if (meant.length === 0) return;
  const includedHosts = [...site.includedHosts, ...meant.map(({ host }) => host)];
  await tx.update(sites).set({ includedHosts }).where(eq(sites.key, key));
  await rereadPages(tx, site);
}
