import type { Site } from '@/db/schema/sites';
import { chartRange } from '@/lib/analysis/chart-points';
import type { Report } from '@/lib/analysis/report';
import { loadTraffic } from '@/lib/clusters/load-traffic';
import { refreshSummary } from '@/lib/portfolio/site-summary';
import { prepareTrend } from '@/lib/reports/get-trend';
import { prepareQueries } from '@/lib/reports/list-queries';

/** Works out, once per analysis, what its standard views would otherwise read daily rows for. They all work without. */
export async function prepareViews(site: Site, snapshotId: string, report: Report): Promise<void> {
  await prepareTrend(site, chartRange(report));
  await prepareQueries(site, snapshotId);
  await loadTraffic(site);
  await refreshSummary(site);
}
