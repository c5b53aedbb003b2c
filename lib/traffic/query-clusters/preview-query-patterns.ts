import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import { ratio } from '@/lib/analysis/figures';
import type { Period } from '@/lib/analysis/periods';
import { planReport } from '@/lib/analysis/report-plan';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { listedQueries, sumQueries } from '@/lib/traffic/reports/load-queries';
import { groupFigures, onlyRows } from '@/lib/traffic/reports/query-sums';
import { groupQueries } from './group-queries';
import { loadQueryClusters } from './list-query-clusters';
import { queryPatternList } from './query-cluster-input';

export interface QueryPatternPreview {
  /** Null for a site with no queries. */
  period: Period | null;
  queries: number;
  clicks: number | null;
  /** Of the clicks of all listed queries. */
  share: number | null;
  topQueries: { query: string; clicks: number | null }[];
  /** The patterns that match no query of the period, and the exclusions that take none out. */
  unmatched: string[];
  overlaps: { id: string; name: string; queries: number }[];
}

const TOP_QUERIES = { sort: 'clicks', order: 'desc', limit: 8, offset: 0 } as const;

const isExclusion = (pattern: string): boolean => pattern.startsWith('!');

/** What these patterns would match. `queryClusterId` names the cluster being edited, which is no overlap. */
export const previewQueryPatterns = siteVerb({
  access: 'read',
  input: z.object({ patterns: queryPatternList, queryClusterId: z.string().optional() }),
  run: heavy('query pattern preview', ({ patterns, queryClusterId }, { site }): Promise<QueryPatternPreview> =>
    consistentRead(async (db) => {
      const window = planReport(await loadSlices(db, site), {})?.windows.searchQueries;
      if (!window)
        return { period: null, queries: 0, clicks: null, share: null, topQueries: [], unmatched: [], overlaps: [] };
      const all = await sumQueries(db, site, { ...window, previous: null });
      const included = await groupQueries(db, site, all, [patterns.filter((pattern) => !isExclusion(pattern))]);
      const candidates = onlyRows(all, included.members[0]!);

      const others = (await loadQueryClusters(db, site)).filter(({ id }) => id !== queryClusterId);
      const { members } = await groupQueries(db, site, candidates, [
        patterns,
        ...patterns.map((pattern) => [pattern.replace(/^!+\s*/, '')]),
        ...others.map((other) => other.patterns),
      ]);
      const [own, isOwn] = [onlyRows(candidates, members[0]!), new Set(members[0])];
      const clicks = groupFigures(own)().clicks ?? 0;
      return {
        period: window.period,
        queries: isOwn.size,
        clicks,
        share: ratio(clicks, groupFigures(all)().clicks),
        topQueries: (await listedQueries(db, site, own, TOP_QUERIES)).map(({ query, clicks }) => ({ query, clicks })),
        unmatched: patterns.filter((_, index) => members[1 + index]!.length === 0),
        overlaps: others.flatMap(({ id, name }, index) => {
          const queries = members[1 + patterns.length + index]!.filter((row) => isOwn.has(row)).length;
          return queries > 0 ? { id, name, queries } : [];
        }),
      };
    }),
  ),
});
