import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { z } from 'zod';
import { consistentRead, database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { watchedMetrics } from '@/lib/traffic/pure/anomalies/daily-series';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { findSnapshot } from '@/lib/traffic/reports/find-snapshot';
import { surfaceName } from '@/lib/analysis/surface-names';
import { unusualSurfaces } from '@/lib/analysis/surfaces';
import { metrics } from '@/lib/analysis/figures';
import { listAnnotations } from '@/lib/traffic/annotations/list-annotations';
import type { Actor } from '@/lib/platform/actor';
import { notFound } from '@/lib/platform/errors';
import { checkRange, text } from '@/lib/platform/input';
import type { List } from '@/lib/platform/list';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import { getDiagnosis } from '@/lib/traffic/diagnosis/get-diagnosis';
import { listAnomalies, listWeeks } from '@/lib/traffic/diagnosis/list-anomalies';
import { opportunitiesFor } from '@/lib/traffic/diagnosis/list-opportunities';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { getPage } from '@/lib/traffic/reports/get-page';
import { getReport } from '@/lib/traffic/reports/get-report';
import { getTrend } from '@/lib/traffic/reports/get-trend';
import { matchingRows, vanityField } from '@/lib/traffic/reports/list-pages';
import { planForQueries } from '@/lib/traffic/reports/list-queries';
import { openView, viewFields } from '@/lib/traffic/reports/open-view';
import { resolveScope, scopeFields } from '@/lib/traffic/reports/scope';
import { listSnapshots } from '@/lib/traffic/reports/get-snapshot';
import { annotationsCsv, anomaliesCsv, causesCsv, fieldsCsv, opportunitiesCsv } from './diagnosis-tables';
import { csvDownload, zipDownload, type Download } from './download';
import { clustersCsv, figuresCsv, pagesCsv, queriesCsv, queryClustersCsv, summaryCsv } from './report-tables';

const exportInput = z.object({
  ...viewFields,
  ...scopeFields,
  search: text(200).optional(),
  vanity: vanityField,
  kind: z.string().optional(),
  metric: z.enum(watchedMetrics).optional(),
});

type Input = z.output<typeof exportInput> & { siteId: string };

/** Checks and loads what is small at once, so that a fault is an error and not a broken file. The rest streams. */
type Table = (input: Input, actor: Actor, site: Site) => Promise<() => Readable>;

async function everyRow<Row>(list: (place: { cursor?: string; limit: number }) => Promise<List<Row>>): Promise<Row[]> {
  const rows: Row[] = [];
  for (let cursor: string | null | undefined; cursor !== null;) {
    const page: List<Row> = await list({ cursor, limit: 1000 });
    rows.push(...page.data);
    cursor = page.nextCursor;
  }
  return rows;
}

function tableOf<Data>(
  load: (actor: Actor, input: Input, site: Site) => Promise<Data>,
  write: (data: Data, site: Site) => Readable,
): Table {
  return async (input, actor, site) => {
    const data = await load(actor, input, site);
    return () => write(data, site);
  };
}

function queriesTable(byPage: boolean): Table {
  return async (input, _actor, site) => {
    const db = database();
    const { plan, clusters } = await planForQueries(db, site, input);
    const filter = await resolveScope(db, site, input, clusters);
    const window = plan?.windows[byPage || filter.pageIds ? 'searchQueryPages' : 'searchQueries'];
    const pages = byPage ? await loadPageNames(db, site) : undefined;
    return () => queriesCsv(site, window, { ...filter, search: input.search }, pages);
  };
}

const pagesFile = offLoop('pages file', (site: Site, input: Input): Promise<Uint8Array> =>
  consistentRead(async (db) => {
    const { report, loadPages } = await openView(db, site, input);
    const table = await loadPages();
    const pages = matchingRows(table.names, report, site.host, input).map((row) => table.pageAt(row));
    return buffer(pagesCsv(site, report, pages));
  }),
);

const everyOpportunity = offLoop('every opportunity', async (site: Site, input: Input) => {
  const { all } = await consistentRead((db) => opportunitiesFor(db, site, input));
  return all.filter(({ kind }) => !input.kind || kind === input.kind);
});

const named = ({ name }: { name: string }): string[] => [name];

const tables = {
  summary: tableOf(getReport, summaryCsv),
  clusters: tableOf(getReport, clustersCsv),
  pages: tableOf(
    (_actor, input, site) => pagesFile(site, input),
    (bytes) => Readable.from([Buffer.from(bytes)]),
  ),
  queries: queriesTable(false),
  'query-clusters': tableOf(getReport, queryClustersCsv),
  'query-pages': queriesTable(true),
  days: tableOf(getTrend, ({ points }) => fieldsCsv(['start', 'end', ...metrics], points)),
  'ai-referrals': tableOf(getReport, ({ assistants }) => figuresCsv(['assistant'], assistants, named)),
  'conversion-pages': tableOf(getReport, ({ conversionPages }) =>
    figuresCsv(['path'], conversionPages, ({ path }) => [path]),
  ),
  sources: tableOf(
    (actor, input) => getPage(actor, { ...input, pageId: input.page ?? '' }),
    ({ sources }) => figuresCsv(['source'], sources, named),
  ),
  snapshots: tableOf(
    (actor, input) => everyRow((place) => listSnapshots(actor, { ...input, ...place })),
    (rows) =>
      figuresCsv(
        ['analyzed', 'start', 'end'],
        rows.map((row) => ({ ...row, ...row.totals })),
        (row) => [row.createdAt, row.start, row.end],
      ),
  ),
  causes: tableOf(getDiagnosis, (diagnosis) => causesCsv(diagnosis, diagnosis.subject)),
  anomalies: tableOf((actor, input) => everyRow((place) => listAnomalies(actor, { ...input, ...place })), anomaliesCsv),
  weeks: tableOf(
    (actor, input) => everyRow((place) => listWeeks(actor, { ...input, ...place })),
    (rows) => fieldsCsv(['start', 'end', 'value', 'change', 'band', 'isOutside'], rows),
  ),
  opportunities: tableOf((_actor, input, site) => everyOpportunity(site, input), opportunitiesCsv),
  annotations: tableOf(
    (actor, input) => everyRow((place) => listAnnotations(actor, { ...input, ...place })),
    annotationsCsv,
  ),
} satisfies Record<string, Table>;

export type TableName = keyof typeof tables;

const zipped: TableName[] = ['summary', 'clusters', 'pages', 'queries', 'query-pages'];

/** A table of figures has no place for a note, so its name says where they are not of Google web search and GA4. */
async function filePrefix(actor: Actor, site: Site, { snapshot }: { snapshot?: string }): Promise<string> {
  const stored = snapshot ? await findSnapshot(database(), site, snapshot) : null;
  const surfaces = stored
    ? stored.report.surfaces
    : unusualSurfaces((await getDataStatus(actor, { siteId: site.id })).datasets);
  return [site.host, ...(surfaces ?? []).map((surface) => surfaceName(surface).toLowerCase())].join('-');
}

export const exportTable = siteVerb({
  access: 'read',
  input: exportInput.extend({ table: z.string() }).superRefine(checkRange),
  async run({ table: file, ...input }, { actor, site }): Promise<Download> {
    const name = file.replace(/\.csv$/, '');
    if (!Object.hasOwn(tables, name)) throw notFound('Table');
    const open = await tables[name as TableName]({ ...input, siteId: site.id }, actor, site);
    return csvDownload(`${await filePrefix(actor, site, input)}-${name}.csv`, open());
  },
});

export const exportZip = siteVerb({
  access: 'read',
  input: z.object({ ...viewFields, cluster: scopeFields.cluster }).superRefine(checkRange),
  async run(view, { actor, site }): Promise<Download> {
    const input = { ...view, siteId: site.id, vanity: 'include' as const };
    const { start, end, queryClusters } = await getReport(actor, input);
    const members: Record<string, () => Readable> = {};
    const names: TableName[] = queryClusters.length > 0 ? [...zipped, 'query-clusters'] : zipped;
    for (const name of names) members[`${name}.csv`] = await tables[name](input, actor, site);
    return zipDownload(`${await filePrefix(actor, site, view)}-${start}-${end}.zip`, members);
  },
});
