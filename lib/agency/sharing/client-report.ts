import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { chartRange } from '@/lib/analysis/chart-points';
import type { Report } from '@/lib/analysis/report';
import type { TrendRow } from '@/lib/analysis/trend-rows';
import { loadBrand, type Brand } from '@/lib/accounts/branding/load-brand';
import { loadBriefing, type BriefingText } from '@/lib/advice/briefings/get-briefing';
import { trendSums } from '@/lib/traffic/reports/get-trend';
import { findSnapshot } from '@/lib/traffic/reports/find-snapshot';
import { notAnalyzed } from '@/lib/traffic/reports/get-snapshot';

/** One analysis as an outsider gets it. The site's context, notes and timeline stay inside the workspace. */
export interface ClientReport {
  brand: Brand;
  site: { name: string; host: string };
  analyzedAt: string;
  report: Report;
  briefing: BriefingText;
  trend: TrendRow[];
}

export async function loadClientReport(site: Site, snapshotId: string): Promise<ClientReport> {
  const found = await findSnapshot(database(), site, snapshotId);
  if (!found) throw notAnalyzed();
  const { snapshot, report } = found;
  const { summary, opening, items, notes, byline } = await loadBriefing(database(), site, found);
  return {
    brand: await loadBrand(site.workspaceId),
    site: { name: site.name, host: site.host },
    analyzedAt: snapshot.createdAt,
    report,
    briefing: { summary, opening, items, notes, byline },
    trend: (await trendSums(site, { snapshot: snapshot.id }, chartRange(report))).rows,
  };
}
