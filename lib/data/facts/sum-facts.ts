import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { assistantOf } from '@/lib/analysis/ai-sources';
import type { Sums } from '@/lib/analysis/figures';
import { lacks, outcomes } from '@/lib/analysis/outcomes';
import { isSearchDataset, type Slice } from '@/lib/analysis/slices';
import { knownOrNull } from './columns';
import { loadSourceNames } from './load-names';
import type { FactFilter } from './read-blocks';
import { scratchColumn } from './scratch';
import type { Tally } from './tally';
import { tallyFacts, type Grouping } from './tally-facts';

export type { FactFilter, Grouping };

export type SummedRow = Partial<Sums> & {
  sliceId?: number;
  pageId?: number | null;
  termId?: number | null;
  /** GA4's `source / medium`, where the rows have one. */
  source?: string | null;
};

export type NamedSums = Partial<Record<keyof Sums, Float64Array>>;

export interface SummedColumns extends Omit<Tally, 'sums'> {
  by: Grouping[];
  sums: NamedSums;
  /** By term id. Null for Search Console. */
  sources: Map<number, string> | null;
}

/** A position that is unknown was stored with a weight of zero. */
function searchSums([clicks, impressions, positionSum, ranked]: Float64Array[]): NamedSums {
  for (let row = 0; row < ranked!.length; row++) if (!ranked![row]) positionSum![row] = ranked![row] = NaN;
  return { clicks, impressions, positionSum, rankedImpressions: ranked };
}

/** Sources are classified on reading, so that a newly listed assistant is found in old data too. */
function analyticsSums({ termIds, sums }: Tally, sources: Map<number, string>): NamedSums {
  const [views, sessions, engagedSessions, keyEvents, revenue, ratedSessions] = sums;
  const assistants = new Set(sources.keys().filter((id) => assistantOf(sources.get(id)!) !== null));
  const [sourcedSessions, aiSessions] = [scratchColumn(termIds.length), scratchColumn(termIds.length)];
  for (let row = 0; row < termIds.length; row++) {
    sourcedSessions[row] = termIds[row] ? sessions![row]! : NaN;
    aiSessions[row] = sourcedSessions[row]! * Number(assistants.has(termIds[row]! | 0));
  }
  return { views, sessions, engagedSessions, keyEvents, revenue, ratedSessions, sourcedSessions, aiSessions };
}

/** What only some of the days can say would pass for the figure of all. `sliceIds` are given where days are kept apart. */
function forgetLacking(sums: NamedSums, slices: Slice[], sliceIds: Float64Array | null): void {
  for (const outcome of outcomes) {
    const lacking = new Set(slices.filter((slice) => lacks(slice, outcome)).map(({ id }) => id));
    if (lacking.size === 0) continue;
    const values = sums[outcome]!;
    if (!sliceIds) values.fill(NaN);
    else for (let row = 0; row < values.length; row++) if (lacking.has(sliceIds[row]!)) values[row] = NaN;
  }
}

function distinctIds(ids: Float64Array): number[] {
  const found = new Set<number>();
  for (let row = 0; row < ids.length; row++) if (ids[row] && ids[row] !== ids[row - 1]) found.add(ids[row]! | 0);
  return [...found];
}

/** Adds up the rows of slices from one dataset. GA4's sessions are also kept apart by source, whatever the grouping. */
export async function sumByColumn(
  db: Database,
  site: Site,
  slices: Slice[],
  grouping: Grouping[],
  filter?: FactFilter,
): Promise<SummedColumns> {
  const isSearch = isSearchDataset(slices[0]?.dataset ?? 'searchSite');
  const hasSources = !isSearch && slices[0]!.dataset !== 'analyticsPages';
  const by: Grouping[] = hasSources ? [...grouping, 'term'] : grouping;
  const tally = await tallyFacts(db, site, [slices], by, filter);
  const sources = isSearch ? null : await loadSourceNames(db, site, distinctIds(tally.termIds));
  const sums = sources ? analyticsSums(tally, sources) : searchSums(tally.sums);
  if (!isSearch) forgetLacking(sums, slices, by.includes('slice') ? tally.sliceIds : null);
  return { ...tally, by, sources, sums };
}

export function toRows({ size, pageIds, termIds, sliceIds, by, sums, sources }: SummedColumns): SummedRow[] {
  const columns = Object.entries(sums) as [keyof Sums, Float64Array][];
  const [byPage, byTerm, bySlice] = (['page', 'term', 'slice'] as const).map((group) => by.includes(group));
  return Array.from({ length: size }, (_, row) => {
    const summed: SummedRow = {};
    for (const [name, values] of columns) summed[name] = knownOrNull(values[row]!);
    if (byPage) summed.pageId = pageIds[row] || null;
    if (byTerm) summed.termId = termIds[row] || null;
    if (bySlice) summed.sliceId = sliceIds[row];
    if (sources) summed.source = sources.get(termIds[row]!) ?? null;
    return summed;
  });
}

/** As `sumByColumn`, with an object for each row. */
export async function sumFacts(...request: Parameters<typeof sumByColumn>): Promise<SummedRow[]> {
  return toRows(await sumByColumn(...request));
}
