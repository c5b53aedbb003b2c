import { sql } from 'drizzle-orm';
import { consistentRead, database, type Database } from '@/db/connection';
import { siteSummaries } from '@/db/schema/portfolio';
import type { Site } from '@/db/schema/sites';
import { chartPoints, drawnValue } from '@/lib/analysis/chart-points';
import { comparePairs } from '@/lib/analysis/figures';
import type { Priority } from '@/lib/advice/pure/findings/finding';
import type { Period } from '@/lib/analysis/periods';
import { coverageOf } from '@/lib/analysis/report';
import { freshUntil, sourceStatuses, type SourceStatus } from '@/lib/analysis/report-notes';
import type { Slice } from '@/lib/analysis/slices';
import { leadMetric } from '@/lib/analysis/sorting';
import { loadBriefing } from '@/lib/advice/briefings/get-briefing';
import { today } from '@/lib/platform/clock';
import { offLoop } from '@/lib/platform/off-loop';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { loadTrend } from '@/lib/traffic/reports/get-trend';
import { findSnapshot, loadSnapshotPages } from '@/lib/traffic/reports/find-snapshot';

export interface AnalysisSummary extends Period {
  analyzedAt: string;
  metric: 'clicks' | 'views' | 'sessions';
  /** `page` where the site has no totals of its own, and the clicks are the sum of its pages. */
  level: 'site' | 'page';
  value: number | null;
  previous: number | null;
  change: number | null;
  /** The metric over the period, in at most 60 points. Null is a day without data. */
  sparkline: (number | null)[];
  finding: { title: string; priority: Priority | null } | null;
}

export interface SummaryDetails {
  sources: Omit<SourceStatus, 'isStale'>[];
  analysis: AnalysisSummary | null;
}

const MAX_POINTS = 60;

/** Means of whole weeks, so that no point is high or low for the weekdays in it. */
function thinned(values: (number | null)[]): (number | null)[] {
  if (values.length <= MAX_POINTS) return values;
  const size = 7 * Math.ceil(values.length / MAX_POINTS / 7);
  return Array.from({ length: Math.ceil(values.length / size) }, (_, index) => {
    const known = values.slice(index * size, (index + 1) * size).filter((value) => value !== null);
    return known.length > 0 ? Math.round(known.reduce((sum, value) => sum + value) / known.length) : null;
  });
}

async function summarizeAnalysis(db: Database, site: Site, slices: Slice[]): Promise<AnalysisSummary | null> {
  const found = await findSnapshot(db, site, 'latest');
  if (!found) return null;
  const { report, snapshot } = found;
  const metric = leadMetric(report.totals);
  // An export of many months has nothing to compare with, but its last four weeks or its last month do.
  const recent = metric === 'clicks' && !report.totals.change?.clicks ? report.recent : null;
  const level = report.totals[metric] === null && report.coverage.pageSearch ? 'page' : 'site';
  const listed = level === 'page' ? comparePairs([(await loadSnapshotPages(db, snapshot.id)).totalOf()]) : null;
  const figures = recent ?? listed ?? report.totals;
  const coverage = recent?.coverage ?? coverageOf(report.coverage, metric, level);
  const { start, end } = coverage ?? report;
  const { points } = await loadTrend(db, site, slices, {}, { start, end }, listed ? ['searchPages'] : undefined);
  const { findings } = await loadBriefing(db, site, found);
  const top =
    findings.filter(({ priority }) => priority).sort((a, b) => a.priority!.localeCompare(b.priority!))[0] ??
    findings.find(({ action }) => action) ??
    findings[0];
  return {
    analyzedAt: snapshot.createdAt,
    start,
    end,
    metric,
    level,
    value: figures[metric],
    previous: figures.previous?.[metric] ?? null,
    change: figures.change?.[metric] ?? null,
    sparkline: thinned(chartPoints(points, metric, coverage).map(drawnValue)),
    finding: top ? { title: top.title, priority: top.priority } : null,
  };
}

/** Works out a site's portfolio row from its latest analysis and its data. */
export const refreshSummary = offLoop('site summary', async (site: Site): Promise<void> => {
  const { sources, analysis } = await consistentRead(async (db) => {
    const slices = await loadSlices(db, site);
    return { sources: sourceStatuses(slices, today()), analysis: await summarizeAnalysis(db, site, slices) };
  });
  const row = {
    siteId: site.id,
    dataVersion: site.dataVersion,
    hasData: sources.length > 0,
    freshUntil: sources.flatMap((source) => freshUntil(source) ?? []).sort()[0] ?? null,
    analyzedAt: analysis && new Date(analysis.analyzedAt),
    priority: analysis?.finding?.priority ?? null,
    change: analysis?.change ?? null,
    details: { sources: sources.map(({ isStale, ...source }) => source), analysis } satisfies SummaryDetails,
  };
  await database()
    .insert(siteSummaries)
    .values(row)
    .onConflictDoUpdate({
      target: siteSummaries.siteId,
      set: row,
      // A slow refresh must not put an older analysis back.
      setWhere: sql`${siteSummaries.analyzedAt} is null or ${siteSummaries.analyzedAt} <= excluded.analyzed_at`,
    });
});
