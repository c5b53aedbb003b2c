import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { chartRange } from '@/lib/analysis/chart-points';
import { loadBrand } from '@/lib/accounts/branding/load-brand';
import { bylineOf } from '@/lib/advice/briefings/get-briefing';
import { measureSegment } from '@/lib/advice/measure-segment';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import type { SavedSegment } from '@/lib/traffic/filters/saved-segments';
import { findSnapshot } from '@/lib/traffic/reports/find-snapshot';
import { notAnalyzed } from '@/lib/traffic/reports/get-snapshot';
import { filteredTrend } from '@/lib/traffic/reports/get-trend';
import type { ClientReport } from './client-report';

type Measured = Omit<ClientReport, 'brand'>;

const REPORTS_REMEMBERED = 16;
/** Rows by segment arrive without changing the site's data version. */
const KEPT_MS = 600_000;

/** Anyone with the link can ask, and working one out costs as much as an analysis. */
const remembered = new Map<string, Promise<Measured>>();

async function measure(site: Site, snapshot: string, segment: SavedSegment): Promise<Measured> {
  const { report, content } = await measureSegment(site, segment, { snapshot });
  return {
    site: { name: `${site.name} (${segment.name})`, host: site.host },
    analyzedAt: new Date().toISOString(),
    report,
    briefing: { ...content, notes: report.notes, byline: bylineOf('rules', content, site) },
    trend: (await filteredTrend(site, segment.filter, chartRange(report))).rows,
  };
}

/** A segment's traffic on the dates of an analysis, from today's data. */
export async function loadSegmentReport(site: Site, snapshotId: string, segment: SavedSegment): Promise<ClientReport> {
  const found = await findSnapshot(database(), site, snapshotId);
  if (!found) throw notAnalyzed();
  const key = JSON.stringify([
    Math.floor(Date.now() / KEPT_MS),
    site,
    found.snapshot.id,
    segment,
    await loadClusters(database(), site),
  ]);
  if (!remembered.has(key)) {
    const measuring = measure(site, found.snapshot.id, segment);
    measuring.catch(() => remembered.delete(key));
    remembered.set(key, measuring);
  }
  const measured = remembered.get(key)!;
  if (remembered.size > REPORTS_REMEMBERED) remembered.delete(remembered.keys().next().value!);
  return { ...(await measured), brand: await loadBrand(site.workspaceId) };
}
