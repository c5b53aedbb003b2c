import { addDays, daysOf, type Period } from '@/lib/analysis/periods';
import { GoogleFailure } from '@/lib/services/google/failure';
import type { SearchConsoleClient } from '@/lib/services/google/search-console';
import { dateIn, oldestKeptDay, PACIFIC } from '../calendar';
import { eachDay } from '../engine/feed';
import type { PulledType } from './filter-job';
import { pullSearchDatasets, type SearchSource } from './pull-search';
import type { Series } from './series';

const otherTypes: PulledType[] = ['discover', 'image', 'video', 'news', 'googleNews'];

/** A row takes an impression, so this keeps a step of several days well under Google's row cap. */
const IMPRESSIONS_PER_STEP = 20_000;

/** Web search may finish a day before another type does. Until it is this old, an empty day may only be late. */
const SETTLE_DAYS = 5;

/** Without the oldest day, which Google may drop at any moment. */
export function keptDays(): Period {
  const today = dateIn(PACIFIC, Date.now());
  return { start: addDays(oldestKeptDay(today), 1), end: today };
}

/** One request for each type, of the cheapest kind. A type that Google refuses is one that the property lacks. */
export async function findOtherTypes(client: SearchConsoleClient): Promise<PulledType[]> {
  const { start: startDate, end: endDate } = keptDays();
  const found: PulledType[] = [];
  for (const type of otherTypes) {
    try {
      const { rows } = await client.query({ type, startDate, endDate, dimensions: [] }, 1);
      if (rows.some(({ impressions }) => impressions)) found.push(type);
    } catch (error) {
      if (!(error instanceof GoogleFailure && error.kind === 'refused')) throw error;
    }
  }
  return found;
}

export async function openSearchSeries(source: SearchSource): Promise<Series> {
  const { client, type } = source;
  const kept = keptDays();
  const { rows } = await client.query({ type, startDate: kept.start, endDate: kept.end, dimensions: ['date'] });
  const weights = new Map(rows.map((row) => [row.keys![0]!, (row.impressions || 1) / IMPRESSIONS_PER_STEP]));
  const lastKnown = [addDays(kept.end, -SETTLE_DAYS), ...weights.keys()].sort().at(-1)!;
  return {
    weights,
    serves: ({ day, hasTraffic }) => (type === 'web' ? weights.has(day) || !hasTraffic : day <= lastKnown),
    async *pull(days) {
      const busyDays = daysOf(days).filter((day) => weights.has(day));
      for await (const batch of pullSearchDatasets(source, busyDays))
        yield { ...batch, searchType: type, covers: eachDay(days) };
    },
  };
}
