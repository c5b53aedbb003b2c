import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { exactMoney, figuresOf, totalOf, type Sums } from '@/lib/analysis/figures';
import type { Period } from '@/lib/analysis/periods';
import type { AnalyticsDataset, Slice } from '@/lib/analysis/slices';
import { splitSpelling } from '@/lib/analysis/urls';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { sumFacts, type Grouping, type SummedRow } from '@/lib/data/facts/sum-facts';
import { holdingOf, type Holding } from './stored-first';

export interface Ga4Request extends Period {
  metrics: string[];
  dimensions: string[];
}

export interface Ga4Row {
  keys: string[];
  values: (number | null)[];
}

function engagementRate(sums: Sums): number | null {
  const { bounceRate } = figuresOf(sums);
  return bounceRate === null ? null : 1 - bounceRate;
}

/** Users are absent: they cannot be added up over days or pages. */
const storedMetrics = new Map<string, (sums: Sums) => number | null>([
  ['screenPageViews', (sums) => sums.views],
  ['sessions', (sums) => sums.sessions],
  ['engagedSessions', (sums) => sums.engagedSessions],
  ['keyEvents', (sums) => sums.keyEvents],
  ['totalRevenue', (sums) => exactMoney(sums.revenue)],
  ['bounceRate', (sums) => figuresOf(sums).bounceRate],
  ['engagementRate', engagementRate],
]);

const sourceDimensions = ['sessionSourceMedium', 'sessionSource', 'sessionMedium'];

/** What each dataset can be split by, beside the date. The first that can answer does. */
const splits: [AnalyticsDataset, string[]][] = [
  ['analyticsSite', []],
  ['analyticsSources', sourceDimensions],
  ['analyticsLandings', ['landingPage', ...sourceDimensions]],
  ['analyticsPages', ['pagePath']],
];

async function rowsIn(
  db: Database,
  site: Site,
  { slices }: Holding,
  { metrics, dimensions }: Ga4Request,
): Promise<Ga4Row[] | null> {
  const isByPage = dimensions.includes('landingPage') || dimensions.includes('pagePath');
  const groupings: Grouping[] = [
    ...(dimensions.includes('date') ? ['slice' as const] : []),
    ...(isByPage ? ['page' as const] : []),
  ];
  const all = await sumFacts(db, site, slices, groupings);
  // A filter that nothing passes leaves a nameless row of zeros.
  const summed =
    slices[0]!.mask && dimensions.length > 0
      ? all.filter((row) => row.views || row.sessions || row.keyEvents || row.revenue)
      : all;
  const valuesOf = (rows: SummedRow[]): Ga4Row['values'] =>
    metrics.map((name) => storedMetrics.get(name)!(totalOf(rows)));
  // An export may lack a column, or give channels where sources and media are asked for.
  const lacksSources =
    dimensions.some((name) => sourceDimensions.includes(name)) && summed.some(({ source }) => !source?.includes(' / '));
  if (summed.length > 0 && (valuesOf(summed).includes(null) || lacksSources)) return null;

  const pages = isByPage
    ? await loadPageNames(db, site, [...new Set(summed.flatMap(({ pageId }) => pageId ?? []))])
    : [];
  // GA4's paths have no query string, so pages that a parameter tells apart fall together again.
  const paths = new Map(pages.map(({ id, spellings }) => [id, splitSpelling(spellings.at(-1)!)[0]]));
  const days = new Map(slices.map(({ id, start }) => [id, start]));
  function keyOf({ sliceId, pageId, source }: SummedRow, dimension: string): string {
    if (dimension === 'date') return days.get(sliceId!)!;
    if (!sourceDimensions.includes(dimension)) return paths.get(pageId ?? -1) ?? '(not set)';
    const divide = source!.lastIndexOf(' / ');
    if (dimension === 'sessionSourceMedium') return source!;
    return dimension === 'sessionSource' ? source!.slice(0, divide) : source!.slice(divide + 3);
  }
  const grouped = Map.groupBy(summed, (row) => JSON.stringify(dimensions.map((dimension) => keyOf(row, dimension))));
  return [...grouped].map(([keys, rows]) => ({ keys: JSON.parse(keys) as string[], values: valuesOf(rows) }));
}

/** Null where no dataset has these metrics by these dimensions. */
export async function storedGa4Rows(
  db: Database,
  site: Site,
  slices: Slice[],
  request: Ga4Request,
): Promise<{ rows: Ga4Row[]; holding: Holding } | null> {
  if (!request.metrics.every((name) => storedMetrics.has(name))) return null;
  const holdings = splits
    .filter(([, known]) => request.dimensions.every((name) => name === 'date' || known.includes(name)))
    // A session counts once for every page that it viewed, so only views add up from that dataset.
    .filter(([dataset]) => dataset !== 'analyticsPages' || request.metrics.every((name) => name === 'screenPageViews'))
    .flatMap(([dataset]) => holdingOf(slices, dataset, request, request.dimensions.includes('date')) ?? [])
    .sort((a, b) => Number(b.isComplete) - Number(a.isComplete));
  for (const holding of holdings) {
    const rows = await rowsIn(db, site, holding, request);
    if (rows) return { rows, holding };
  }
  return null;
}
