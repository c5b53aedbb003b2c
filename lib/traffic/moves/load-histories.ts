import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { ALL_TIME } from '@/lib/analysis/periods';
import { isCapped } from '@/lib/analysis/report-plan';
import { chooseSlices, daysCovered, type Slice } from '@/lib/analysis/slices';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { sumByColumn } from '@/lib/data/facts/sum-facts';
import type { PageHistory } from '@/lib/traffic/pure/moves/likely-moves';

/** Impressions come first: even a page that is seldom clicked shows when it came and went. */
const sources = [
  { dataset: 'searchPages', metric: 'impressions' },
  { dataset: 'analyticsPages', metric: 'views' },
  { dataset: 'analyticsLandings', metric: 'sessions' },
] as const;

/** The last stretch is short, so that a move of ten days ago shows as finished. */
const [LAST_STRETCH_DAYS, STRETCH_DAYS] = [7, 28];
const MAX_STRETCHES = 27;

export interface Histories {
  pages: PageHistory[];
  /** Some table was cut off, so a page that is missing from it may only have been small. */
  isCapped: boolean;
}

function stretchesOf(slices: Slice[]): Slice[][] {
  const stretches: Slice[][] = [];
  for (const slice of slices.toReversed()) {
    const days = stretches.length === 1 ? LAST_STRETCH_DAYS : STRETCH_DAYS;
    if (stretches[0] && daysCovered(stretches[0]) < days) stretches[0].unshift(slice);
    else stretches.unshift([slice]);
  }
  return stretches.slice(-MAX_STRETCHES);
}

/** Each page's traffic over about two years. Null unless some page data covers two stretches of time. */
export async function loadHistories(db: Database, site: Site, slices: Slice[]): Promise<Histories | null> {
  const source = sources
    .map((one) => ({ ...one, stretches: stretchesOf(chooseSlices(slices, one.dataset, ALL_TIME)) }))
    .find(({ stretches }) => stretches.length > 1);
  if (!source) return null;
  const { metric, stretches } = source;
  const names = await loadPageNames(db, site);
  const pages = new Map(
    names.map((name) => [name.id, { ...name, total: 0, rates: new Float32Array(stretches.length) }]),
  );
  for (const [at, stretch] of stretches.entries()) {
    const { size, pageIds, sums } = await sumByColumn(db, site, stretch, ['page']);
    const days = daysCovered(stretch);
    for (let row = 0; row < size; row++) {
      const [page, count] = [pages.get(pageIds[row]!), sums[metric]![row] || 0];
      if (!page) continue;
      page.total += count;
      page.rates[at]! += count / days;
    }
  }
  return { pages: [...pages.values()], isCapped: isCapped(stretches.flat()) };
}
