import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { loadTraffic } from '@/lib/traffic/clusters/load-traffic';
import { loadPageNames } from '@/lib/data/facts/load-names';
import type { ReportTrends } from '@/lib/traffic/trends/snapshot-trends';
import type { BuiltReport } from './build-report';
import { prepareTrends } from './get-trend';
import { preparePages } from './leading-pages';
import { prepareQueries } from './leading-queries';
import { preparePeriods } from './list-periods';
import { planForQueries } from './list-queries';
import { groupPages } from './page-groups';

/** Works out, once per analysis, what its standard views would otherwise read daily rows for. They all work without. */
export async function prepareViews(
  site: Site,
  snapshotId: string,
  { report, table, trends }: Pick<BuiltReport, 'report' | 'table'> & { trends: ReportTrends },
): Promise<void> {
  const groups = groupPages(await loadPageNames(database(), site), report.clusters);
  await prepareTrends(site, report, trends);
  await preparePages(site, snapshotId, report, table);
  const { plan } = await planForQueries(database(), site, { snapshot: snapshotId });
  if (plan) await prepareQueries(site, snapshotId, plan, groups);
  await preparePeriods(site);
  await loadTraffic(site);
}
