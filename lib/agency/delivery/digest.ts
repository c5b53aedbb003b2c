import type { Site } from '@/db/schema/sites';
import type { BriefingContent, BriefingItem, Segment } from '@/lib/advice/pure/briefing/briefing';
import { changeDisplay } from '@/lib/analysis/change-display';
import type { Metric } from '@/lib/analysis/figures';
import type { Section } from '@/lib/advice/pure/findings/finding';
import { formatDate, formatPeriod, listOf } from '@/lib/analysis/format';
import { formatMetric, hasFigure, metricDisplay } from '@/lib/analysis/metric-display';
import { samePeriod, type Period } from '@/lib/analysis/periods';
import { coverageOf, type Report } from '@/lib/analysis/report';
import { perDay } from '@/lib/analysis/report-columns';
import type { SourceStatus } from '@/lib/analysis/report-notes';
import { bylineOf } from '@/lib/advice/briefings/get-briefing';
import type { Tile } from '@/lib/platform/mail/email';
import type { SegmentBriefing } from '@/lib/advice/measure-segment';
import type { SavedSegment } from '@/lib/traffic/filters/saved-segments';
import type { Rhythm } from './choose-window';

/** What a delivery says, before it is laid out for email or Slack. All of it is plain text. */
export interface Digest extends BriefingContent {
  kind: 'briefing' | 'alert' | 'attention';
  cadence: Rhythm['cadence'] | null;
  period: Period | null;
  subject: string;
  title: string;
  subtitle: string;
  tiles: Tile[];
  notes: string[];
  byline: string | null;
  /** A page of the app, for those who can sign in. */
  link: { text: string; path: string };
  /** Null in a preview and for a segment, whose figures are not stored and so cannot be linked. */
  snapshotId: string | null;
}

export interface Analyzed {
  snapshotId: string | null;
  report: Report;
  writer: 'claude' | 'rules';
  content: BriefingContent;
}

const MAX_TILES = 4;
const tileMetrics: Metric[] = ['clicks', 'impressions', 'sessions', 'revenue', 'keyEvents', 'position', 'ctr', 'views'];
const cadenceTitles = { daily: 'Daily briefing', weekly: 'Weekly briefing', monthly: 'Monthly briefing' };

/** The most items of a section. Some move too slowly to be read in full every morning, or every week. */
const itemLimits: Record<Rhythm['cadence'], Partial<Record<Section, number>>> = {
  daily: { opportunities: 1, results: 0, aiReferrals: 0, conversions: 0 },
  weekly: { opportunities: 3 },
  monthly: {},
};

function tilesOf(report: Report): Tile[] {
  const known = tileMetrics.filter((metric) => hasFigure(report.totals, metric));
  return known.slice(0, MAX_TILES).map((metric) => {
    const [shown, own] = [changeDisplay(report.totals, metric), coverageOf(report.coverage, metric, 'site')];
    const arrow = shown?.direction ? { up: '↑', down: '↓' }[shown.direction] : '';
    return {
      label: `${metricDisplay[metric].label}${own && !samePeriod(own, report) ? `, ${formatPeriod(own)}` : ''}`,
      value: formatMetric(metric, report.totals[metric], report.currency),
      change: shown ? { text: arrow + shown.size, tone: shown.tone === 'muted' ? 'neutral' : shown.tone } : undefined,
    };
  });
}

const briefingPath = (site: Site, snapshotId: string | null): string =>
  `/sites/${site.id}/briefing${snapshotId ? `?snapshot=${snapshotId}` : ''}`;

export function briefingDigest(site: Site, cadence: Rhythm['cadence'], analyzed: Analyzed, notes: string[]): Digest {
  const { snapshotId, report, writer, content } = analyzed;
  const previous = Object.values(report.coverage).find((part) => part?.previous)?.previous;
  const bySection = Map.groupBy(content.items, ({ section }) => section);
  const steps = content.opening?.steps ?? [];
  const comparison = previous
    ? `compared${perDay(report)} with ${formatPeriod(previous)}`
    : 'with no earlier period to compare';
  return {
    kind: 'briefing',
    cadence,
    period: { start: report.start, end: report.end },
    subject: `${site.name}: ${cadence} briefing, ${formatPeriod(report)}`,
    title: `${cadenceTitles[cadence]} for ${site.name}`,
    subtitle: `${formatPeriod(report)}, ${comparison}`,
    tiles: tilesOf(report),
    summary: content.summary,
    opening: content.opening,
    items: [...bySection].flatMap(([section, own]) =>
      own.filter((item, index) => index < (itemLimits[cadence][section] ?? Infinity) || steps.includes(item.findingId)),
    ),
    notes: [...new Set([...notes, ...report.notes.map(({ message }) => message)])],
    byline: bylineOf(writer, content, site),
    link: { text: 'Open the full briefing', path: briefingPath(site, snapshotId) },
    snapshotId,
  };
}

/** It has no stored briefing to open, so it leads to the dashboard under the segment's filter. */
export function segmentDigest(
  site: Site,
  cadence: Rhythm['cadence'],
  { name, filter }: SavedSegment,
  briefing: SegmentBriefing,
  notes: string[],
): Digest {
  const { start, end } = briefing.report;
  const query = new URLSearchParams(
    Object.entries({ start, end, ...filter }).map(([key, value]) => [key, String(value)]),
  );
  const named = { ...site, name: `${site.name} (${name})` };
  return {
    ...briefingDigest(named, cadence, { ...briefing, snapshotId: null, writer: 'rules' }, notes),
    link: { text: 'Open these figures', path: `/sites/${site.id}?${query}` },
  };
}

export function alertDigest(
  site: Site,
  { snapshotId, report, writer, content }: Analyzed,
  items: BriefingItem[],
): Digest {
  const more = items.length > 1 ? ` (and ${items.length - 1} more)` : '';
  return {
    kind: 'alert',
    cadence: null,
    period: { start: report.start, end: report.end },
    subject: `Alert for ${site.name}: ${items[0]!.title}${more}`,
    title: `${site.name} needs a look today`,
    subtitle: `Found in data through ${formatDate(report.end)}. You are told once, however long it lasts.`,
    tiles: [],
    summary: [],
    items,
    notes: report.notes.map(({ message }) => message),
    byline: bylineOf(writer, content, site),
    link: { text: 'See what happened', path: briefingPath(site, snapshotId) },
    snapshotId,
  };
}

/** Names no Google account and no error: a client may be reading, and the Data page has both. */
export function attentionDigest(site: Site, stale: SourceStatus[], isConnected: boolean): Digest {
  const ends = stale.map(({ source, through }) => `${source} data ends on ${formatDate(through)}`);
  const state = ends.length > 0 ? `${listOf(ends)}.` : 'This site has no data yet.';
  const remedy = isConnected
    ? 'Check the site’s Google connection. Briefings resume by themselves once data flows again.'
    : 'Import a new export, or connect Google so that the data stays fresh by itself.';
  const summary: Segment[] = [
    { text: `${state} Old numbers would mislead, so there is no briefing this time. ${remedy}` },
  ];
  return {
    kind: 'attention',
    cadence: null,
    period: null,
    subject: `${site.name}: the connection needs attention`,
    title: 'The connection needs attention',
    subtitle: site.name,
    tiles: [],
    summary,
    items: [],
    notes: [],
    byline: null,
    link: { text: 'Check the site’s data', path: `/sites/${site.id}/data` },
    snapshotId: null,
  };
}
