import { sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { compare, totalOf, type Compared, type Sums } from '@/lib/analysis/figures';
import { isCapped, type Window } from '@/lib/analysis/report-plan';
import type { Slice } from '@/lib/analysis/slices';
import type { Sorting } from '@/lib/analysis/sorting';
import { factCondition, isAnyOf, type FactFilter } from '@/lib/facts/sum-facts';
import { unseen } from '@/lib/facts/unseen-key';

export const queryMetrics = ['clicks', 'impressions', 'ctr', 'position'] as const;

export interface QueryRow extends Compared {
  id: string;
  query: string;
}

export interface QuerySelection extends FactFilter {
  search?: string;
  /** Keeps queries that hold at least two of these, or the only one. */
  words?: string[];
  sort: (typeof queryMetrics)[number];
  order: Sorting['order'];
  /** Keeps a query's pages apart. */
  byPage?: boolean;
}

type Side = 'now' | 'before';
export type SummedQuery = { id: number; page_id: number | null; query: string } & Record<
  `${Side}_${'clicks' | 'impressions' | 'position_sum' | 'ranked'}`,
  number | null
>;

/** A query that is absent from a period had nothing in it, unless the period is unknown or its table was cut off. */
function sumsFor(side: Side, slices: Slice[]): SQL {
  const inSide = isAnyOf(
    'slice_id',
    slices.map((slice) => slice.id),
  );
  const absent = sql.raw(slices.length === 0 || isCapped(slices) ? 'null' : '0');
  const named = (name: string): SQL => sql.raw(`${side}_${name}`);
  return sql`
    coalesce(sum(clicks::float8) filter (where ${inSide}), ${absent}) as ${named('clicks')},
    coalesce(sum(impressions::float8) filter (where ${inSide}), ${absent}) as ${named('impressions')},
    sum(position * impressions) filter (where ${inSide}) as ${named('position_sum')},
    sum(impressions::float8) filter (where ${inSide} and position is not null) as ${named('ranked')}`;
}

function orderBy({ sort, order }: QuerySelection): SQL {
  const valueIn = (side: Side): string =>
    ({
      clicks: `${side}_clicks`,
      impressions: `${side}_impressions`,
      ctr: `${side}_clicks / nullif(${side}_impressions, 0)`,
      position: `${side}_position_sum / nullif(${side}_ranked, 0)`,
    })[sort];
  const value = order === 'asc' || order === 'desc' ? valueIn('now') : `${valueIn('now')} - ${valueIn('before')}`;
  return sql.raw(
    `${value} ${order === 'asc' || order === 'loss' ? 'asc' : 'desc'} nulls last, now_impressions desc nulls last, id`,
  );
}

function sharesWords(words: string[] | undefined): SQL {
  if (!words) return sql`true`;
  const shared = sql`select count(*) from unnest(${sql.param(words)}::text[]) word where strpos(lower(query), lower(word)) > 0`;
  return sql`(${shared}) >= ${words.length > 1 ? 2 : 1}`;
}

function sumsOf(row: SummedQuery, side: Side): Sums {
  const [clicks, impressions] = [row[`${side}_clicks`], row[`${side}_impressions`]];
  return totalOf([
    { clicks, impressions, positionSum: row[`${side}_position_sum`], rankedImpressions: row[`${side}_ranked`] },
  ]);
}

export function queryRowsSql(site: Site, window: Window, selection: QuerySelection): SQL {
  const before = window.previous?.slices ?? [];
  const sought = selection.search
    ? sql`strpos(lower(query), lower(${selection.search.normalize('NFC')})) > 0`
    : sql`true`;
  return sql`
    select * from (
      select summed.*, (select text from terms where site_key = ${unseen(site.key)} and terms.id = summed.id) as query
      from (
        select term_id as id, ${sql.raw(selection.byPage ? 'page_id' : 'null::int')} as page_id,
          ${sumsFor('now', window.slices)}, ${sumsFor('before', before)}
        from search_facts facts
        where ${factCondition(site, [...window.slices, ...before], selection)} and term_id is not null
        group by 1, 2
      ) summed
    ) named
    where ${sought} and ${sharesWords(selection.words)}
    order by ${orderBy(selection)}`;
}

export function toQueryRow(row: SummedQuery): QueryRow {
  return { id: String(row.id), query: row.query, ...compare(sumsOf(row, 'now'), sumsOf(row, 'before')) };
}

/** Queries are sorted and cut in the database: a large site has far more of them than of pages. */
export async function loadQueries(
  db: Database,
  site: Site,
  window: Window,
  selection: QuerySelection & { limit: number; offset: number },
): Promise<QueryRow[]> {
  const { rows } = await db.execute<SummedQuery>(
    sql`${queryRowsSql(site, window, selection)} limit ${selection.limit} offset ${selection.offset}`,
  );
  return rows.map(toQueryRow);
}
