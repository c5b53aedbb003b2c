import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { compare, unknownSums } from '@/lib/analysis/figures';
import { sameDays, type Report } from '@/lib/analysis/report';
import type { ReportPlan } from '@/lib/analysis/report-plan';
import { sum } from '@/lib/analysis/statistics';
import { coverageOfWindow } from '@/lib/analysis/window';
import { queryNotes } from '@/lib/traffic/reports/leading-queries';
import { sumQueries } from '@/lib/traffic/reports/load-queries';
import { groupFigures } from '@/lib/traffic/reports/query-sums';
import { groupQueries } from './group-queries';
import { loadQueryClusters } from './list-query-clusters';

/** A report's query clusters, and what stands between them and its total. Without any, no query is read. */
export async function rollUpQueries(
  db: Database,
  site: Site,
  { windows: { searchQueries: window } }: ReportPlan,
  { totals, coverage: { siteSearch } }: Pick<Report, 'totals' | 'coverage'>,
): Promise<Pick<Report, 'queryClusters' | 'queryReconciliation'>> {
  const definitions = await loadQueryClusters(db, site);
  if (definitions.length === 0 || !window) {
    const unknown = { queries: null, ...compare(unknownSums(), unknownSums()) };
    return { queryClusters: definitions.map((definition) => ({ ...definition, ...unknown })) };
  }
  const sums = await sumQueries(db, site, window);
  const patterns = definitions.map((definition) => definition.patterns);
  const { members, rest } = await groupQueries(db, site, sums, patterns);
  const rowOf = groupFigures(sums);
  const queryClusters = definitions.map((definition, index) => ({ ...definition, ...rowOf(members[index]!) }));
  const [unclustered, listed] = [rowOf(rest), rowOf()];

  const coverage = coverageOfWindow(window)!;
  const excess = (count: 'queries' | 'clicks' | 'impressions'): number | null =>
    listed[count] === null ? null : sum([...queryClusters, unclustered].map((row) => row[count] ?? 0)) - listed[count];
  const missing = (count: 'clicks' | 'impressions'): number | null =>
    sameDays(siteSearch, coverage) && totals[count] !== null && listed[count] !== null
      ? totals[count] - listed[count]
      : null;
  return {
    queryClusters,
    queryReconciliation: {
      coverage,
      listed,
      unclustered,
      overlap: { queries: excess('queries'), clicks: excess('clicks'), impressions: excess('impressions') },
      unlisted: { clicks: missing('clicks'), impressions: missing('impressions') },
      notes: queryNotes(window),
    },
  };
}
