import { sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { assistantOf } from '@/lib/analysis/ai-sources';
import type { Sums } from '@/lib/analysis/figures';
import { isSearchDataset, type Slice } from '@/lib/analysis/slices';
import { unseen } from './unseen-key';

export interface FactFilter {
  pageIds?: number[];
  termIds?: number[];
}

export type SummedRow = Partial<Sums> & {
  sliceId?: number;
  pageId?: number | null;
  termId?: number | null;
  /** GA4's `source / medium`, where the rows have one. */
  source?: string | null;
};

const groupColumns = { slice: 'slice_id', page: 'page_id', term: 'term_id' } as const;

export type Grouping = keyof typeof groupColumns;

export function isAnyOf(column: string, ids: number[]): SQL {
  return sql`${sql.identifier(column)} = any(${sql.param(ids)}::int[])`;
}

export function factCondition(site: Site, slices: Slice[], { pageIds, termIds }: FactFilter = {}): SQL {
  const conditions = [
    sql`facts.site_key = ${site.key}`,
    isAnyOf(
      'slice_id',
      slices.map((slice) => slice.id),
    ),
    pageIds && isAnyOf('page_id', pageIds),
    termIds && isAnyOf('term_id', termIds),
  ];
  return sql.join(conditions.filter(Boolean), sql` and `);
}

const searchSums = sql`
  sum(clicks::float8) as clicks,
  sum(impressions::float8) as impressions,
  sum(position * impressions) as "positionSum",
  sum(impressions::float8) filter (where position is not null) as "rankedImpressions"`;

const analyticsSums = sql`
  sum(views::float8) as views,
  sum(sessions::float8) as sessions,
  sum(engaged_sessions::float8) as "engagedSessions",
  sum(sessions::float8) filter (where engaged_sessions is not null) as "ratedSessions",
  sum(key_events) as "keyEvents"`;

/** Sources are classified on reading, so that a newly listed assistant is found in old data too. */
function withAiSessions(rows: SummedRow[]): SummedRow[] {
  const isAi = new Map<string, boolean>();
  for (const row of rows) {
    if (typeof row.source !== 'string' || typeof row.sessions !== 'number') continue;
    if (!isAi.has(row.source)) isAi.set(row.source, assistantOf(row.source) !== null);
    row.sourcedSessions = row.sessions;
    row.aiSessions = isAi.get(row.source) ? row.sessions : 0;
  }
  return rows;
}

/** Adds up the rows of slices from one dataset. GA4 rows are also kept apart by source, whatever the grouping. */
export async function sumFacts(
  db: Database,
  site: Site,
  slices: Slice[],
  by: Grouping[],
  filter?: FactFilter,
): Promise<SummedRow[]> {
  if (!slices[0]) return [];
  const isSearch = isSearchDataset(slices[0].dataset);
  const groups = [...new Set<Grouping>(isSearch ? by : [...by, 'term'])];
  const keys = sql.raw(groups.map((group) => `${groupColumns[group]} as "${group}Id", `).join(''));
  const groupBy = sql.raw(groups.map((group) => groupColumns[group]).join(', ') || '()');
  const where = factCondition(site, slices, filter);
  if (isSearch) {
    return (
      await db.execute<SummedRow>(
        sql`select ${keys} ${searchSums} from search_facts facts where ${where} group by ${groupBy}`,
      )
    ).rows;
  }
  const { rows } = await db.execute<SummedRow>(sql`
    select ${keys} ${analyticsSums}, (select text from terms where site_key = ${unseen(site.key)} and id = term_id) as source
    from analytics_facts facts where ${where} group by ${groupBy}`);
  return withAiSessions(rows);
}
