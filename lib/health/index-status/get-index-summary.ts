import { and, desc, eq, getTableColumns, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { imports } from '@/db/schema/imports';
import { importedIndexReports, indexDays, indexPages, type StoredSitemap } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { assignPages } from '@/lib/analysis/roll-up';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { UNCLUSTERED } from '@/lib/traffic/clusters/cluster-pages';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { findLinkedProperty } from '@/lib/traffic/live-google/linked-property';
import { causeOf } from '../pure/index-status/causes';
import { reasonCount, shareOf, tallyVerdicts, type IndexTally } from '../pure/index-status/tally';
import { loadNamedVerdicts, type NamedVerdict } from './list-index-status';
import { InspectionQuota } from './quota';
import { loadState } from './store';
import { findUnseenPages } from './unseen-pages';

export interface IndexDay {
  date: string;
  indexed: number;
  notIndexed: number;
}

/** Google's own counts for the whole property, which take in addresses that Pagetide does not know. */
export interface ExportedIndexing extends Omit<IndexTally, 'indexed' | 'notIndexed'> {
  asOf: string;
  /** Which pages it counts, in the export's words, such as "All known pages". */
  scope: string | null;
  /** Null where the export's chart was not uploaded. */
  indexed: number | null;
  notIndexed: number;
  days: IndexDay[];
}

export interface IndexSummary extends IndexTally {
  isConnected: boolean;
  /** Of the property's 2,000 a day. Null without a connection. */
  inspectionsLeft: number | null;
  /** Why Google last stopped answering. */
  problem: { code: string; message: string } | null;
  lastCheckedAt: string | null;
  /** Known pages that are still waiting for their first turn. */
  unchecked: number;
  /** Pages for which Google chose another canonical than they name. */
  canonicalsOverruled: number;
  /** A page counts in each of its clusters. The last is `unclustered`, if any page is. */
  clusters: (IndexTally & { id: string; name: string })[];
  /** How the checked pages stood on each day that Google was asked. */
  days: IndexDay[];
  sitemap: {
    /** As Google reports them. Null until it has been asked. */
    submitted: StoredSitemap[] | null;
    /** How many of the site's pages they list. Null until they have been read. */
    pages: number | null;
    readAt: string | null;
    /** What Pagetide could not read of them. */
    problems: string[];
    /** Listed pages with no impression in `period`. Null where that cannot be told. */
    neverSeen: number | null;
    period: Period | null;
  };
  /** From the latest Page indexing export. */
  export: ExportedIndexing | null;
  notes: Note[];
}

async function loadExport(site: Site): Promise<ExportedIndexing | null> {
  const reports = await database()
    .select(getTableColumns(importedIndexReports))
    .from(importedIndexReports)
    .innerJoin(imports, eq(imports.id, importedIndexReports.importId))
    .where(eq(imports.siteId, site.id))
    .orderBy(desc(importedIndexReports.asOf), desc(imports.createdAt));
  const [latest] = reports;
  if (!latest) return null;
  // An export reaches back 90 days, so earlier ones of the same pages lengthen the history.
  const alike = reports.filter(({ scope }) => scope === latest.scope);
  const byDate = new Map(alike.toReversed().flatMap(({ days }) => days.map((day) => [day.date, day] as const)));
  const reasons = latest.reasons
    .filter(({ isIndexed, pages }) => !isIndexed && pages > 0)
    .map((row) => reasonCount(row.reason, causeOf(row), row.pages))
    .sort((a, b) => b.pages - a.pages);
  const last = latest.days.at(-1);
  return {
    asOf: latest.asOf,
    scope: latest.scope,
    indexed: last?.indexed ?? null,
    notIndexed: last?.notIndexed ?? reasons.reduce((sum, { pages }) => sum + pages, 0),
    indexedShare: last ? shareOf(last.indexed, last.notIndexed) : null,
    reasons,
    days: [...byDate.values()].sort((a, b) => a.date.localeCompare(b.date)),
  };
}

function tallyOf(pages: NamedVerdict[]): IndexTally {
  const verdicts = pages.map(({ verdict }) => verdict);
  const tally = tallyVerdicts(verdicts);
  // Exports list only the reasons that somebody chose to download, so a share of those alone would mislead.
  return verdicts.some(({ source }) => source === 'google') ? tally : { ...tally, indexedShare: null };
}

async function tallyClusters(site: Site, pages: NamedVerdict[]): Promise<IndexSummary['clusters']> {
  const clusters = await loadClusters(database(), site);
  if (clusters.length === 0 || pages.length === 0) return [];
  const { members, rest } = assignPages(pages, clusters);
  return [
    ...clusters.map(({ id, name }, index) => ({ id, name, ...tallyOf(members[index]!) })),
    ...(rest.length > 0 ? [{ id: UNCLUSTERED, name: 'Unclustered', ...tallyOf(rest) }] : []),
  ];
}

export const getIndexSummary = siteVerb({
  access: 'read',
  input: z.object({}),
  run: heavy('index-summary', async (_input, { site }): Promise<IndexSummary> => {
    const db = database();
    const [linked, state] = [await findLinkedProperty(site, 'searchConsole'), await loadState(site.id)];
    const [pages, unseen] = [await loadNamedVerdicts(site), await findUnseenPages(site)];
    const [isConnected, judged] = [Boolean(linked?.connection), new Set(pages.map(({ key }) => key))];
    const unasked = await db
      .select({ key: indexPages.key })
      .from(indexPages)
      .where(and(eq(indexPages.siteId, site.id), isNull(indexPages.checkedAt)));
    const { date, indexed, notIndexed } = indexDays;
    return {
      isConnected,
      inspectionsLeft: isConnected ? await new InspectionQuota(site.id, linked!.property).left('person') : null,
      problem: isConnected ? (state?.problem ?? null) : null,
      lastCheckedAt:
        pages
          .map(({ verdict }) => verdict.checkedAt)
          .sort()
          .at(-1) ?? null,
      ...tallyOf(pages),
      unchecked: unasked.filter(({ key }) => !judged.has(key)).length,
      canonicalsOverruled: pages.filter(({ verdict }) => verdict.isCanonicalOverruled).length,
      clusters: await tallyClusters(site, pages),
      days: await db
        .select({ date, indexed, notIndexed })
        .from(indexDays)
        .where(eq(indexDays.siteId, site.id))
        .orderBy(date),
      sitemap: {
        submitted: state?.sitemaps ?? null,
        pages: state?.sitemapReadAt ? unseen.listed : null,
        readAt: state?.sitemapReadAt?.toISOString() ?? null,
        problems: state?.sitemapProblems ?? [],
        neverSeen: unseen.period && unseen.pages.length,
        period: unseen.period,
      },
      export: await loadExport(site),
      notes: unseen.notes,
    };
  }),
});
