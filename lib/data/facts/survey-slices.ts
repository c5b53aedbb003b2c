import { and, eq, isNotNull, sql } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { addByHost, type HostHits, type LeftOut } from '@/lib/analysis/left-out';
import { isPagedDataset, isSearchDataset, type Slice } from '@/lib/analysis/slices';
import { loadFolds } from './folds';
import { readBlocks } from './read-blocks';
import { isAnyOf } from './stored-addresses';

type Surveyed = Pick<Slice, 'id' | 'dataset'>;

/** Clicks and impressions, or views and sessions: the first two stored measures. */
type Pair = [number, number];

const MAX_HOSTS = 30;

/** The slices in which some row has an address. A synced day's query-and-page rows add nothing to its page rows. */
async function slicesWithAddresses(tx: Transaction, site: Site, ids?: number[]): Promise<Surveyed[]> {
  const { rows } = await tx.execute<Surveyed>(sql`
    select id, dataset from slices
    where site_key = ${site.key} and ${ids ? isAnyOf(ids) : sql`true`} and not (origin = 'sync' and dataset like 'searchQueryPages%')
      and exists (select from fact_blocks where site_key = ${site.key} and slice_id = id and last_page > 0)`);
  return rows;
}

function toLeftOut({ dataset }: Surveyed, total: Pair, byHost: Map<string, Pair>): LeftOut {
  const [first, second] = isSearchDataset(dataset) ? ['clicks', 'impressions'] : ['views', 'sessions'];
  const hosts = [...byHost].map(([host, [a, b]]): HostHits => ({
    host,
    ...(a && { [first]: a }),
    ...(b && { [second]: b }),
  }));
  const shares = total.map((whole, at) => whole && byHost.values().reduce((sum, pair) => sum + pair[at]!, 0) / whole);
  return {
    share: Math.max(...shares),
    hosts: addByHost(hosts).slice(0, MAX_HOSTS),
    isAll: Math.min(...shares.filter((_, at) => total[at]), 1) > 1 - 1e-9,
  };
}

/** Notes on these slices, or on all, how much of their traffic is no part of the site. */
export async function countLeftOut(tx: Transaction, site: Site, sliceIds?: number[]): Promise<void> {
  const ofSite = eq(slices.siteKey, site.key);
  if (!sliceIds)
    await tx
      .update(slices)
      .set({ leftOut: null })
      .where(and(ofSite, isNotNull(slices.leftOut)));
  if ((await loadFolds(tx, site)).leftOut().length === 0) return;
  const surveyed = await slicesWithAddresses(tx, site, sliceIds);
  if (surveyed.length === 0) return;
  const { rows } = await tx.execute<{ host: string; ids: number[] }>(sql`
    select host, json_agg(id) as ids from pages where site_key = ${site.key} and read_as = 0 group by host`);
  const hostOf = new Map(rows.flatMap(({ host, ids }) => ids.map((id) => [id, host] as const)));

  const sums = new Map(surveyed.map(({ id }) => [id, { total: [0, 0] as Pair, byHost: new Map<string, Pair>() }]));
  for await (const { sliceId, rowCount, pageIds, values } of readBlocks(tx, site, surveyed, {}, { asStored: true })) {
    const { total, byHost } = sums.get(sliceId)!;
    for (let row = 0; row < rowCount; row++) {
      if (pageIds[row] === 0) continue;
      const host = hostOf.get(pageIds[row]! | 0);
      const own = host === undefined ? null : (byHost.get(host) ?? byHost.set(host, [0, 0]).get(host)!);
      for (let at = 0; at < 2; at++) {
        const value = values[at]![row]! || 0;
        total[at]! += value;
        if (own) own[at]! += value;
      }
    }
  }
  for (const slice of surveyed) {
    const { total, byHost } = sums.get(slice.id)!;
    if (byHost.size === 0) continue;
    await tx
      .update(slices)
      .set({ leftOut: toLeftOut(slice, total, byHost) })
      .where(and(ofSite, eq(slices.id, slice.id)));
  }
}

/** Finds anew which addresses Search Console has and which GA4 has, so that removed rows are evidence no longer. */
export async function recountSightings(tx: Transaction, site: Site): Promise<void> {
  const paged = (await slicesWithAddresses(tx, site)).filter(({ dataset }) => isPagedDataset(dataset));
  for (const [column, isSearch] of [
    [sql`in_search`, true],
    [sql`in_analytics`, false],
  ] as const) {
    const seen = new Set<number>();
    const own = paged.filter(({ dataset }) => isSearchDataset(dataset) === isSearch);
    for await (const { rowCount, pageIds } of readBlocks(tx, site, own, {}, { asStored: true }))
      for (let row = 0; row < rowCount; row++) seen.add(pageIds[row]! | 0);
    const isSeen = sql`(${isAnyOf([...seen])})`;
    await tx.execute(
      sql`update pages set ${column} = not ${column} where site_key = ${site.key} and ${column} <> ${isSeen}`,
    );
  }
}
