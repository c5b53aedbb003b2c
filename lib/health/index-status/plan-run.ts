import { and, eq, gt, sql } from 'drizzle-orm';
import { consistentRead, database, transaction } from '@/db/connection';
import { indexHistory, indexPages, type IndexPage } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import { atSameLength } from '@/lib/analysis/figures';
import { addressOfPage } from '@/lib/analysis/page-key';
import { planReport } from '@/lib/analysis/report-plan';
import { conversionMatcher } from '@/lib/analysis/roll-up';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { loadPageSums } from '@/lib/traffic/reports/load-page-sums';
import { loadPageChanges } from '@/lib/traffic/watched/load-changes';
import { choosePages, lostClicksOf, type Candidate } from '../pure/index-status/choose-pages';
import { withinProperty } from '../pure/index-status/property';
import type { Inspector } from './inspector';
import { keyWithin, likelyAddress, listedPages, nameOf, type ListedPage } from './site-addresses';
import { isAmong, loadState, saveState } from './store';

const DAY_MS = 86_400_000;

/** For this long a change, a drop from the index or a place in the sitemap is news. */
const NEWS_MS = 14 * DAY_MS;

/** A page that is in no sitemap and that Google has stopped showing is given up after this long. */
const FORGOTTEN_MS = 90 * DAY_MS;

/** By page key: the clicks lost in the last week, or else in the last four. */
function loadFalls(site: Site): Promise<Map<string, number>> {
  return consistentRead(async (db) => {
    const [slices, keyOf] = [await loadSlices(db, site), keyWithin(site)];
    const falls = new Map<string, number>();
    for (const days of [28, 7]) {
      const plan = planReport(slices, { days });
      if (!plan?.windows.searchPages?.previous) continue;
      const { pages } = await loadPageSums(db, site, { ...plan, windows: { searchPages: plan.windows.searchPages } });
      for (const page of pages) {
        const { current, previous } = page;
        const before = (metric: 'clicks' | 'impressions'): number =>
          atSameLength(previous[metric] ?? 0, page.days?.[metric]);
        const lost = lostClicksOf(
          { clicks: current.clicks ?? 0, impressions: current.impressions ?? 0 },
          { clicks: before('clicks'), impressions: before('impressions') },
        );
        const key = lost > 0 && keyOf(addressOfPage(page));
        if (key) falls.set(key, lost);
      }
    }
    return falls;
  });
}

/** Whether a page has lately left the index, or has been changed since Google last read it. */
async function loadChangeTest(site: Site): Promise<(page: IndexPage) => boolean> {
  const [since, keyOf] = [new Date(Date.now() - NEWS_MS), keyWithin(site)];
  const { siteId, key, wasIndexed, isIndexed, seenAt } = indexHistory;
  const drops = await database()
    .select({ key })
    .from(indexHistory)
    .where(and(eq(siteId, site.id), eq(wasIndexed, true), eq(isIndexed, false), gt(seenAt, since)));
  const dropped = new Set(drops.map((row) => row.key));
  const changes = await loadPageChanges(database(), site, { start: since.toISOString().slice(0, 10) });
  const changedAt = new Map(changes.toReversed().map((change) => [keyOf(change.url), Date.parse(change.seenAt)]));
  return (page) =>
    (dropped.has(page.key) && !page.isIndexed) || (changedAt.get(page.key) ?? 0) > (page.lastCrawledAt?.getTime() ?? 0);
}

/** Adds the pages that Google shows and the conversion pages, and drops those that no longer concern the site. */
async function updatePages(site: Site, listed: Map<string, ListedPage>): Promise<IndexPage[]> {
  const [db, keyOf] = [database(), keyWithin(site)];
  const ofSite = eq(indexPages.siteId, site.id);
  const spellings = JSON.stringify(Object.fromEntries([...listed].map(([key, { url }]) => [key, url])));
  await db.execute(sql`
    insert into ${indexPages} (site_id, key, url) select ${site.id}, key, value from json_each_text(${spellings})
    on conflict (site_id, key) do update set url = excluded.url
    where index_pages.url <> excluded.url and (index_pages.checked_at is null or index_pages.cause = 'unknown')`);
  const named = site.conversionPages.flatMap((path) => {
    const url = /^\/[^*]*$/.test(path) && likelyAddress(path, site);
    const key = url && keyOf(url);
    return key ? { siteId: site.id, key, url } : [];
  });
  if (named.length > 0) await db.insert(indexPages).values(named).onConflictDoNothing();

  const kept = new Set([...listed.keys(), ...named.map(({ key }) => key)]);
  const lastNews = await db
    .selectDistinct({ key: indexHistory.key })
    .from(indexHistory)
    .where(and(eq(indexHistory.siteId, site.id), gt(indexHistory.seenAt, new Date(Date.now() - FORGOTTEN_MS))));
  for (const { key } of lastNews) kept.add(key);
  const isWanted = ({ key, url, inSitemapSince }: IndexPage): boolean =>
    keyOf(url) !== null && (inSitemapSince !== null || kept.has(key));
  const pages = await db.select().from(indexPages).where(ofSite);
  const unwanted = pages.filter((page) => !isWanted(page)).map(({ key }) => key);
  await db.delete(indexPages).where(and(ofSite, isAmong(indexPages.key, unwanted)));
  return pages.filter(isWanted);
}

/** Gives each page that the run will ask about its turn. Pages that were checked after `since` wait for the next. */
export async function planRun(inspector: Inspector, { jobId, since }: { jobId: string; since: Date }): Promise<void> {
  const { site, property, pageFilters } = inspector;
  const listed = await listedPages(inspector, pageFilters);
  const pages = (await updatePages(site, listed)).filter(({ url }) => withinProperty(url, property));
  const [falls, hasChanged, state] = [await loadFalls(site), await loadChangeTest(site), await loadState(site.id)];
  const isConversion = conversionMatcher(site.conversionPages);
  const newSince = Math.max(Date.now() - NEWS_MS, state?.sitemapFirstReadAt?.getTime() ?? 0);
  const candidates = pages
    .filter(({ checkedAt }) => !checkedAt || checkedAt < since)
    .map((page): Candidate => ({
      key: page.key,
      hasChanged: hasChanged(page),
      lostClicks: falls.get(page.key) ?? 0,
      isConversion: isConversion(nameOf(page.url, site)),
      clicks: listed.get(page.key)?.clicks ?? 0,
      impressions: listed.get(page.key)?.impressions ?? 0,
      isNewInSitemap: !page.isIndexed && (page.inSitemapSince?.getTime() ?? 0) > newSince,
      checkedAt: page.checkedAt?.getTime() ?? null,
    }));
  const chosen = choosePages(candidates, await inspector.quota.left('routine'));
  await transaction(async (tx) => {
    await tx.execute(sql`update ${indexPages} set turn = null where site_id = ${site.id} and turn is not null`);
    await tx.execute(sql`
      update ${indexPages} set turn = place
      from json_array_elements_text(${JSON.stringify(chosen)}) with ordinality as chosen(chosen_key, place)
      where site_id = ${site.id} and key = chosen_key`);
    await saveState(site.id, { plannedJobId: jobId, pageCount: pages.length }, tx);
  });
}
