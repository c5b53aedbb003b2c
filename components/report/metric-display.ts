import { isCount, type Metric } from '@/lib/analysis/figures';
import { formatCount, formatPercent, formatPosition } from '@/lib/analysis/format';

interface MetricDisplay {
  label: string;
  definition: string;
  isLowerBetter?: boolean;
}

export const metricDisplay: Record<Metric, MetricDisplay> = {
  clicks: { label: 'Clicks', definition: 'Clicks from Google Search' },
  impressions: { label: 'Impressions', definition: 'Times shown in Google Search' },
  ctr: { label: 'CTR', definition: 'Clicks divided by impressions' },
  position: {
    label: 'Position',
    definition: 'Average position in Google Search, weighted by impressions',
    isLowerBetter: true,
  },
  views: { label: 'Views', definition: 'Page views in GA4' },
  sessions: { label: 'Sessions', definition: 'GA4 sessions, counted for the page they landed on' },
  bounceRate: { label: 'Bounce', definition: 'The share of sessions that were not engaged', isLowerBetter: true },
  keyEvents: { label: 'Key events', definition: 'GA4 key events (conversions)' },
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
  'aiReferralShare',
];

export function formatMetric(metric: Metric, value: number | null): string {
  if (isCount(metric)) return formatCount(value);
  return metric === 'position' ? formatPosition(value) : formatPercent(value);
}
