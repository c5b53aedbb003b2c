import type { Readable } from 'node:stream';
import { eq } from 'drizzle-orm';
import { slices } from '@/db/schema/facts';
import { sites, type Site } from '@/db/schema/sites';
import { dimensions } from '@/lib/analysis/segments';
import { isSearchDataset, isSegmented, type Dataset } from '@/lib/analysis/slices';
import { csvStream, type CsvCell } from '@/lib/platform/csv';
import type { CursorReader } from '@/lib/traffic/downloads/cursor-reader';
import { loadAllSlices } from '@/lib/data/facts/load-slices';
import { readRows } from '@/lib/data/facts/read-rows';
import type { ArchiveFiles } from './table-files';

const searchMetrics = ['clicks', 'impressions', 'position'];
const analyticsMetrics = ['views', 'sessions', 'engaged_sessions', 'key_events'];

function factCsv({ db }: CursorReader, site: Site, dataset: Dataset): Readable {
  const splitBy = isSegmented(dataset) ? dimensions : [];
  const isSearch = isSearchDataset(dataset);
  async function* rows(): AsyncGenerator<CsvCell[]> {
    const own = (await loadAllSlices(db, site)).filter((slice) => slice.dataset === dataset);
    for await (const {
      slice,
      page,
      term,
      segment,
      figures: { revenue, ...figures },
    } of readRows(db, site, own))
      yield [
        slice.start,
        slice.end,
        slice.origin,
        slice.id,
        page?.host,
        page?.spellings[0],
        term,
        ...Object.values(figures),
        slice.provider,
        slice.searchType,
        ...splitBy.map((dimension) => segment?.[dimension]),
        ...(isSearch ? [] : [revenue]),
      ];
  }
  const metrics = isSearch ? searchMetrics : analyticsMetrics;
  return csvStream(
    [
      'start',
      'end',
      'origin',
      'slice_id',
      'host',
      'path',
      'term',
      ...metrics,
      'provider',
      'search_type',
      ...splitBy,
      ...(isSearch ? [] : ['revenue']),
    ],
    rows(),
  );
}

/** A CSV file for each dataset of each site, with pages and queries spelled out. */
export async function factFiles(reader: CursorReader, workspaceId: string): Promise<ArchiveFiles> {
  const stored = await reader.db
    .selectDistinct({ site: sites, dataset: slices.dataset })
    .from(slices)
    .innerJoin(sites, eq(sites.key, slices.siteKey))
    .where(eq(sites.workspaceId, workspaceId))
    .orderBy(sites.key, slices.dataset);
  return Object.fromEntries(
    stored.map(({ site, dataset }) => [
      `facts/${site.host.replace(/[^\w.-]/g, '-')}-${site.id.slice(0, 8)}/${dataset}.csv`,
      () => factCsv(reader, site, dataset as Dataset),
    ]),
  );
}
