import { consistentRead } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { chartRange } from '@/lib/analysis/chart-points';
import type { Report } from '@/lib/analysis/report';
import { loadBrand, type Brand } from '@/lib/branding/load-brand';
import { loadBriefing, type BriefingText } from '@/lib/briefings/get-briefing';
import { loadSlices } from '@/lib/facts/load-slices';
import { loadTrend, type TrendPoint } from '@/lib/reports/get-trend';
import { findSnapshot } from '@/lib/snapshots/find-snapshot';
import { notAnalyzed } from '@/lib/snapshots/get-snapshot';

/** One analysis as an outsider gets it. The site's context, notes and timeline stay inside the workspace. */
export interface ClientReport {
  brand: Brand;
  site: { name: string; host: string };
  analyzedAt: string;
  report: Report;
  briefing: BriefingText;
  trend: TrendPoint[];
}

export async function loadClientReport(site: Site, snapshotId: string): Promise<ClientReport> {
  const brand = await loadBrand(site.workspaceId);
  return consistentRead(async (db) => {
    const found = await findSnapshot(db, site, snapshotId);
    if (!found) throw notAnalyzed();
    const { snapshot, report } = found;
    const { summary, items, notes, byline } = await loadBriefing(db, site, found);
    const { points } = await loadTrend(db, site, await loadSlices(db, site), {}, chartRange(report));
    return {
      brand,
      site: { name: site.name, host: site.host },
      analyzedAt: snapshot.createdAt,
      report,
      briefing: { summary, items, notes, byline },
      trend: points,
    };
  });
}
