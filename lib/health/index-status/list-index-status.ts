import { and, desc, eq, isNotNull, ne } from 'drizzle-orm';
import { z } from 'zod';
import { consistentRead, database } from '@/db/connection';
import { indexHistory, indexPages } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import { addressOfPage } from '@/lib/analysis/page-key';
import type { PageAlias } from '@/lib/analysis/report';
import { planReport } from '@/lib/analysis/report-plan';
import { decodePath } from '@/lib/analysis/urls';
import { requiredText, text } from '@/lib/platform/input';
import { listFields, listWindow, sliceList, toList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { pagesOfCluster } from '@/lib/traffic/clusters/cluster-pages';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { loadPageSums } from '@/lib/traffic/reports/load-page-sums';
import type { IndexVerdict } from '../pure/index-status/verdict';
import { loadVerdictsByKey } from './load-verdicts';
import { keyWithin, nameOf, wholeAddress } from './site-addresses';

export type NamedVerdict = PageAlias & { key: string; verdict: IndexVerdict };

/** Every verdict on a page that is part of the site as it is now. */
export async function loadNamedVerdicts(site: Site): Promise<NamedVerdict[]> {
  const keyOf = keyWithin(site);
  return [...(await loadVerdictsByKey(site))]
    .filter(([, { url }]) => keyOf(url))
    .map(([key, verdict]) => ({ key, verdict, ...nameOf(verdict.url, site) }));
}

export interface IndexStatusRow extends IndexVerdict {
  /** In the site's default period. Null where the site has no clicks by page. */
  clicks: number | null;
}

function loadClicks(site: Site): Promise<Map<string | null, number> | null> {
  return consistentRead(async (db) => {
    const plan = planReport(await loadSlices(db, site), {});
    const searchPages = plan?.windows.searchPages;
    if (!searchPages) return null;
    const { pages } = await loadPageSums(db, site, {
      ...plan,
      windows: { searchPages: { ...searchPages, previous: null } },
    });
    const keyOf = keyWithin(site);
    return new Map(pages.map((page) => [keyOf(addressOfPage(page)), page.current.clicks ?? 0]));
  });
}

const flag = z.union([z.boolean(), z.stringbool()], 'must be true or false').optional();

export const listIndexStatus = siteVerb({
  access: 'read',
  input: z.object({
    isIndexed: flag,
    isCanonicalOverruled: flag,
    reason: text(500).optional().describe('In Google’s words, as the summary lists it.'),
    cluster: z.string().optional(),
    search: text(2000).optional().describe('A part of the address.'),
    ...listFields(),
  }),
  run: heavy('index-status', async (input, { site }): Promise<List<IndexStatusRow>> => {
    const { cluster, reason, isIndexed, isCanonicalOverruled } = input;
    const search = decodePath(input.search ?? '').toLowerCase();
    const all = await loadNamedVerdicts(site);
    const matching = (cluster ? pagesOfCluster(all, await loadClusters(database(), site), cluster) : all).filter(
      ({ verdict }) =>
        (!reason || verdict.reason === reason) &&
        verdict.isIndexed === (isIndexed ?? verdict.isIndexed) &&
        verdict.isCanonicalOverruled === (isCanonicalOverruled ?? verdict.isCanonicalOverruled) &&
        (!search || decodePath(verdict.url).toLowerCase().includes(search)),
    );
    const clicks = matching.length > 0 ? await loadClicks(site) : null;
    const rows = matching.map(({ key, verdict }) => ({ ...verdict, clicks: clicks && (clicks.get(key) ?? 0) }));
    rows.sort(
      (a, b) =>
        Number(a.isIndexed) - Number(b.isIndexed) || (b.clicks ?? 0) - (a.clicks ?? 0) || (a.url < b.url ? -1 : 1),
    );
    return sliceList(rows, input);
  }),
});

export interface IndexChange {
  url: string;
  isIndexed: boolean;
  /** Null for a page's first verdict. */
  wasIndexed: boolean | null;
  reason: string;
  googleCanonical: string | null;
  seenAt: string;
}

/** Newest first: one page's every verdict, or else the times that any page entered or left the index. */
export async function loadIndexHistory(
  site: Site,
  key: string | undefined,
  { limit, offset }: { limit: number; offset: number },
): Promise<IndexChange[]> {
  const { isIndexed, wasIndexed, reason, googleCanonical, seenAt } = indexHistory;
  const rows = await database()
    .select({ key: indexHistory.key, url: indexPages.url, isIndexed, wasIndexed, reason, googleCanonical, seenAt })
    .from(indexHistory)
    .leftJoin(indexPages, and(eq(indexPages.siteId, indexHistory.siteId), eq(indexPages.key, indexHistory.key)))
    .where(
      and(
        eq(indexHistory.siteId, site.id),
        key === undefined ? and(isNotNull(wasIndexed), ne(wasIndexed, isIndexed)) : eq(indexHistory.key, key),
      ),
    )
    .orderBy(desc(seenAt), indexHistory.key)
    .limit(limit)
    .offset(offset);
  return rows.map(({ key: own, url, ...row }) => ({
    url: url ?? `https://${own.replace('\n', '')}`,
    ...row,
    seenAt: row.seenAt.toISOString(),
  }));
}

export const listIndexHistory = siteVerb({
  access: 'read',
  input: z.object({ page: requiredText(2000).optional().describe('A page’s address or path.'), ...listFields() }),
  async run({ page, ...list }, { site }): Promise<List<IndexChange>> {
    const key = page && (keyWithin(site)(wholeAddress(page, site) ?? '') ?? '');
    return toList(await loadIndexHistory(site, key, listWindow(list)), list);
  },
});
