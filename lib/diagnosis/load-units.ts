import { sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Standing, Unit } from '@/lib/analysis/diagnosis/causes';
import { figuresOf, type Sums, type SumsPair } from '@/lib/analysis/figures';
import { isCapped, type Window } from '@/lib/analysis/report-plan';
import type { Slice } from '@/lib/analysis/slices';
import { factCondition, isAnyOf, type FactFilter } from '@/lib/facts/sum-facts';

type Triple = [clicks: number | null, impressions: number | null, position: number | null];

function tripleFor(slices: Slice[]): SQL {
  const inSide = isAnyOf(
    'slice_id',
    slices.map(({ id }) => id),
  );
  return sql`array[
    sum(clicks::float8) filter (where ${inSide}),
    sum(impressions::float8) filter (where ${inSide}),
    sum(position * impressions) filter (where ${inSide})
      / nullif(sum(impressions::float8) filter (where ${inSide} and position is not null), 0)
  ]`;
}

function standingOf([clicks, impressions, position]: Triple): Standing | null {
  return clicks || impressions ? { clicks: clicks ?? 0, impressions: impressions ?? 0, position } : null;
}

/** A row that is missing from a table that was cut off was not lost or new. Its change is simply not known. */
export function isTraceable({ before, now }: Unit, window: Window): boolean {
  const isKnown = (standing: Standing | null, slices: Slice[]): boolean =>
    standing !== null || !slices.every((slice) => isCapped([slice]));
  return isKnown(now, window.slices) && isKnown(before, window.previous?.slices ?? []);
}

/** Queries, or queries on pages, in both periods. Those never clicked cannot move clicks, and are most of a large site. */
export async function loadClickedUnits(db: Database, site: Site, window: Window, filter?: FactFilter): Promise<Unit[]> {
  const before = window.previous?.slices ?? [];
  const { rows } = await db.execute<{ queryId: number; pageId: number | null; before: Triple; now: Triple }>(sql`
    select "queryId", "pageId", before, now from (
      select term_id as "queryId", page_id as "pageId", ${tripleFor(before)} as before, ${tripleFor(window.slices)} as now,
        sum(sum(clicks::float8)) over (partition by term_id) as query_clicks
      from search_facts facts
      where ${factCondition(site, [...window.slices, ...before], filter)} and term_id is not null
      group by term_id, page_id
    ) units where query_clicks > 0`);
  return rows
    .map((row) => ({ ...row, before: standingOf(row.before), now: standingOf(row.now) }))
    .filter((unit) => isTraceable(unit, window));
}

export function unitOfSums({ current, previous }: SumsPair, pageId: number | null): Unit {
  const standing = (sums: Sums): Standing | null =>
    standingOf([sums.clicks, sums.impressions, figuresOf(sums).position]);
  return { queryId: null, pageId, before: standing(previous), now: standing(current) };
}
