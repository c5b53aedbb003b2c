import { isCount, type Compared, type Figures, type Metric } from './figures';
import { formatCount, formatMoney, formatPercent, formatPosition, formatSigned, plural } from './format';

interface MetricDisplay {
  label: string;
  definition: string;
  isLowerBetter?: boolean;
}

export const metricDisplay: Record<Metric, MetricDisplay> = {
  clicks: { label: 'Clicks', definition: 'Clicks from search results' },
  impressions: { label: 'Impressions', definition: 'Times shown in search results' },
  ctr: { label: 'CTR', definition: 'Clicks divided by impressions' },
  position: {
    label: 'Position',
    definition: 'Average position in search results, weighted by impressions',
    isLowerBetter: true,
  },
  views: { label: 'Views', definition: 'Page views' },
  sessions: { label: 'Sessions', definition: 'Sessions, counted for the page they landed on' },
  bounceRate: { label: 'Bounce', definition: 'The share of sessions that were not engaged', isLowerBetter: true },
  keyEvents: { label: 'Key events', definition: 'Key events (conversions)' },
  revenue: { label: 'Revenue', definition: 'GA4’s total revenue, counted for the landing page where that is known' },
  aiSessions: { label: 'AI sessions', definition: 'Sessions that came from an AI assistant' },
  aiReferralShare: { label: 'AI share', definition: 'The share of sessions that came from an AI assistant' },
};

export const searchMetrics: Metric[] = ['clicks', 'impressions', 'ctr', 'position'];

export const tableMetrics: Metric[] = [
  ...searchMetrics,
  'views',
  'sessions',
  'bounceRate',
  'keyEvents',
  'revenue',
  'aiReferralShare',
];

/** Whether a figure is worth a tile or a column. GA4 reports a revenue of zero for every site that sells nothing. */
export function hasFigure(figures: Figures & { previous?: Partial<Figures> | null }, metric: Metric): boolean {
  if (metric === 'revenue' && !figures.revenue && !figures.previous?.revenue) return false;
  return figures[metric] !== null;
}

/** `currency` is the report's, and matters only for revenue. */
export function formatMetric(metric: Metric, value: number | null, currency?: string | null): string {
  if (metric === 'revenue') return formatMoney(value, currency);
  if (isCount(metric)) return formatCount(value);
  return metric === 'position' ? formatPosition(value) : formatPercent(value);
}

/** "3,281 sessions (+106.7% from 1,587)" */
export function aiSessionsText({ aiSessions, previous, change, days }: Compared): string {
  const size = change?.aiSessions
    ? `${formatSigned(change.aiSessions, formatPercent)}${days?.aiSessions ? ' per day' : ''} `
    : '';
  const trend = typeof previous?.aiSessions === 'number' ? ` (${size}from ${formatCount(previous.aiSessions)})` : '';
  return plural(aiSessions ?? 0, 'session') + trend;
}
