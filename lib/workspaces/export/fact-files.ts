import type { Readable } from 'node:stream';
import { eq, sql } from 'drizzle-orm';
import { analyticsFacts, pages, searchFacts, slices, terms } from '@/db/schema/facts';
import { sites } from '@/db/schema/sites';
import { isSearchDataset, type Dataset } from '@/lib/analysis/slices';
import { csvStream, type CsvCell } from '@/lib/exports/csv';
import type { CursorReader } from '@/lib/exports/cursor-reader';
import type { ArchiveFiles } from './table-files';

const search = { table: searchFacts, metrics: ['clicks', 'impressions', 'position'] };
const analytics = { table: analyticsFacts, metrics: ['views', 'sessions', 'engaged_sessions', 'key_events'] };

function factCsv(reader: CursorReader, siteKey: number, dataset: Dataset): Readable {
  const { table, metrics } = isSearchDataset(dataset) ? search : analytics;
  // As floats, since the driver hands a bigint over as text.
  const figures = sql.raw(metrics.map((metric) => `fact.${metric}::float8 as ${metric}`).join(', '));
  const query = sql`
    select slice.start::text, slice."end"::text, slice.origin, slice.id, page.host,
      page.path || case when page.seen_without_slash or page.path = '/' then '' else '/' end as path, term.text, ${figures}
    from ${slices} slice
    join ${table} fact on (fact.site_key, fact.slice_id) = (slice.site_key, slice.id)
    left join ${pages} page on (page.site_key, page.id) = (fact.site_key, fact.page_id)
    left join ${terms} term on (term.site_key, term.id) = (fact.site_key, fact.term_id)
    where slice.site_key = ${siteKey} and slice.dataset = ${dataset}`;
  async function* rows(): AsyncGenerator<CsvCell[]> {
    for await (const batch of reader.batches<Record<string, CsvCell>>(query)) yield* batch.map(Object.values);
  }
  return csvStream(['start', 'end', 'origin', 'slice_id', 'host', 'path', 'term', ...metrics], rows());
}

/** A CSV file for each dataset of each site, with pages and queries spelled out. */
export async function factFiles(reader: CursorReader, workspaceId: string): Promise<ArchiveFiles> {
  const stored = await reader.db
    .selectDistinct({ key: sites.key, id: sites.id, host: sites.host, dataset: slices.dataset })
    .from(slices)
    .innerJoin(sites, eq(sites.key, slices.siteKey))
    .where(eq(sites.workspaceId, workspaceId))
    .orderBy(sites.key, slices.dataset);
  return Object.fromEntries(
    stored.map(({ key, id, host, dataset }) => [
      `facts/${host.replace(/[^\w.-]/g, '-')}-${id.slice(0, 8)}/${dataset}.csv`,
      () => factCsv(reader, key, dataset as Dataset),
    ]),
  );
}
