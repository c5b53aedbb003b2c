import { z } from 'zod';
import { consistentRead, database, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import { choiceOf } from '@/lib/analysis/surfaces';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { planReport, requestFor, type ReportPlan } from '@/lib/analysis/report-plan';
import { coverageOfWindow } from '@/lib/analysis/window';
import { wordsOf } from '@/lib/traffic/pure/suggestions/slug-words';
import { isStopWord } from '@/lib/traffic/clusters/stop-words';
import { checkRange, text } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { offLoop } from '@/lib/platform/off-loop';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { readWithScratch } from '@/lib/data/facts/scratch';
import { hasFilter } from '@/lib/traffic/filters/filter-input';
import { filterSlices, planFiltered } from '@/lib/traffic/filters/filter-slices';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import { findSnapshot } from './find-snapshot';
import { aboutQueries, LEADING_QUERIES, leadingQueries, queryNotes, type AboutQueries } from './leading-queries';
import { orderField } from './list-pages';
import { listedQueries, loadQueries, queryMetrics, sumQueries, type QueryRow } from './load-queries';
import { liveRequest, rangeOf, snapshotIdOf, viewFields, type ViewInput } from './open-view';
import { unpackQuerySums, type QuerySums } from './query-sums';
import { resolveScope, scopeFields, type ScopeInput } from './scope';

export interface QueryList extends List<QueryRow>, AboutQueries {}

export const noQueries: Note = { code: 'no_queries', message: 'No queries are stored for this period.' };
export const notLinked: Note = {
  code: 'no_query_pages',
  message:
    'Search Console’s own export lists pages and queries separately. To see the queries of a page, connect Google, or import a table that has both columns.',
};

/** A snapshot lends its period and its clusters. The queries themselves are read from today's data. */
export async function planForQueries(
  db: Database,
  site: Site,
  input: ViewInput,
): Promise<{ plan: ReportPlan | null; clusters?: ClusterDefinition[]; notes: Note[] }> {
  if (hasFilter(input)) {
    const filtered = await filterSlices(db, site, await resolveFilter(db, site, input));
    return { plan: planFiltered(filtered, await liveRequest(db, site, input)), notes: filtered.searchNotes };
  }
  const stored = input.snapshot ? (await findSnapshot(db, site, input.snapshot))?.report : undefined;
  const request = stored
    ? requestFor(stored.coverage.pageSearch ?? stored.coverage.siteSearch ?? stored, stored.comparison)
    : { range: rangeOf(input), comparison: input.compare };
  const plan = planReport(await loadSlices(db, site, choiceOf(stored?.surfaces)), request);
  return { plan, clusters: stored?.clusters, notes: [] };
}

/** Site-wide queries that share words with a page's address: a lead where no data links queries to pages. */
export const listSimilarQueries = siteVerb({
  access: 'read',
  input: z.object({ ...viewFields, pageId: z.string(), ...listFields(15) }).superRefine(checkRange),
  run: heavy('similar queries', (input, { site }): Promise<QueryList> =>
    consistentRead(async (db) => {
      const { pageIds } = await resolveScope(db, site, { page: input.pageId });
      const [page] = await loadPageNames(db, site, pageIds);
      const words = [...wordsOf(page!)].filter((word) => !isStopWord(word.toLowerCase()));
      const window = (await planForQueries(db, site, input)).plan?.windows.searchQueries;
      const selection = { words, sort: 'clicks', order: 'desc', ...listWindow(input) } as const;
      const rows = window ? await loadQueries(db, site, window, selection) : [];
      return { ...toList(rows, input), coverage: coverageOfWindow(window), notes: queryNotes(window) };
    }),
  ),
});

const listInput = z
  .object({
    ...viewFields,
    ...scopeFields,
    ...listFields(50),
    search: text(200).optional(),
    sort: z.enum(queryMetrics).default('clicks'),
    order: orderField,
  })
  .superRefine(checkRange);

type QueryInput = z.output<typeof listInput>;

interface Summed extends AboutQueries {
  sums: QuerySums | null;
}

async function sumScope(
  db: Database,
  site: Site,
  input: ViewInput & ScopeInput & { search?: string },
): Promise<Summed> {
  const { plan, clusters, notes } = await planForQueries(db, site, input);
  const filter = await resolveScope(db, site, input, clusters);
  const window = plan?.windows[filter.pageIds ? 'searchQueryPages' : 'searchQueries'];
  if (!window)
    return { sums: null, coverage: null, notes: notes.length > 0 ? notes : [filter.pageIds ? notLinked : noQueries] };
  const sums = await sumQueries(db, site, window, { ...filter, search: input.search });
  return { sums, ...aboutQueries(window) };
}

async function listOf(db: Database, site: Site, { sums, ...about }: Summed, input: QueryInput): Promise<QueryList> {
  const rows = sums ? await listedQueries(db, site, sums, { ...input, ...listWindow(input) }) : [];
  return { ...toList(rows, input), ...about };
}

const computeQueries = offLoop('queries', (site: Site, input: QueryInput): Promise<QueryList> =>
  readWithScratch(async (db) => listOf(db, site, await sumScope(db, site, input), input)),
);

async function preparedList(site: Site, input: QueryInput): Promise<QueryList | null> {
  const { offset, limit } = listWindow(input);
  const depth = LEADING_QUERIES[input.cluster ? 'cluster' : 'site'];
  if (input.page || input.query || input.queryCluster || input.search || offset + limit > depth) return null;
  const snapshotId = await snapshotIdOf(database(), site, input);
  const found = snapshotId ? await leadingQueries.load(site, snapshotId, input.cluster) : null;
  return found && listOf(database(), site, { ...found, sums: unpackQuerySums(found.sums) }, input);
}

/** The site's queries, or those of a cluster or page. */
export const listQueries = siteVerb({
  access: 'read',
  input: listInput,
  run: async (input, { site }): Promise<QueryList> => (await preparedList(site, input)) ?? computeQueries(site, input),
});
