'use client';

import { usePathname, useSearchParams } from 'next/navigation';
import { useMemo, type ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { earlierText } from '@/lib/analysis/change-display';
import { differenceOf, isCount, type Compared, type Metric } from '@/lib/analysis/figures';
import { DASH, formatCompact, formatMoney, formatPeriod, formatSigned } from '@/lib/analysis/format';
import { coverageOf, type CoverageByPart } from '@/lib/analysis/report';
import { unpackTrend, type PackedTrend } from '@/lib/analysis/trend-rows';
import type { Marker } from '@/lib/traffic/timeline/get-timeline';
import { filterQuery, hrefOf } from './address';
import { Change } from './change';
import { ChartFrame } from './chart-frame';
import { hasFigure, aiSessionsText, formatMetric, metricDisplay, tableMetrics } from '@/lib/analysis/metric-display';

/** The leading figure of each source that the site has, and why a filter may leave it unknown. */
export interface Unanswered {
  metrics: Metric[];
  reason: string;
}

interface Props {
  unanswered?: Unanswered;
  figures: Compared;
  coverage: CoverageByPart;
  level: 'site' | 'page';
  trend: PackedTrend;
  currency?: string | null;
  markers: Marker[];
  /** The page that lists the days, for site-wide figures. */
  daysPath?: string;
  /** For a shared report, which shows its own period and no more. */
  isClosed?: boolean;
}

/** The figures that a briefing quotes beside this one: its earlier value, the difference, and the count behind a share. */
function captionsOf(figures: Compared, metric: Metric, { level, currency }: Props): string[] {
  const gained = differenceOf(figures, metric);
  const difference =
    level === 'page' && isCount(metric) && gained !== null
      ? ` (${formatSigned(Math.round(gained), (size) => formatMetric(metric, size, currency))})`
      : '';
  const earlier = gained === null ? [] : [`from ${earlierText(figures, metric, currency)}${difference}`];
  return metric === 'aiReferralShare' && level === 'page' ? [aiSessionsText(figures)] : earlier;
}

function tileText(metric: Metric, value: number | null, currency?: string | null): string {
  if (metric === 'revenue') return formatMoney(value, currency, { compactFrom: 1_000_000 });
  return isCount(metric) ? formatCompact(value, 1_000_000) : formatMetric(metric, value);
}

const noChart = (
  <p className="px-4 py-4 text-[13px] text-muted">
    There is no chart for this figure: the export gives it for the whole period, not day by day.
  </p>
);

const tileClass = 'grid grow basis-1/3 content-start border-r border-b px-3 py-3 sm:basis-28 sm:px-4';

function UnknownTiles({ figures, unanswered }: Props): ReactNode {
  return unanswered?.metrics
    .filter((metric) => figures[metric] === null)
    .map((metric) => (
      <div key={metric} title={unanswered.reason} className={tileClass}>
        <span className="text-xs font-medium text-muted">{metricDisplay[metric].label}</span>
        <span className="text-xl font-semibold text-muted">{DASH}</span>
        <span className="text-[11px] leading-snug text-muted">Unknown under this filter</span>
      </div>
    ));
}

/** Headline figures. Choosing one draws it in the chart. */
export function TrendPanel(props: Props): ReactNode {
  const { figures, coverage, level, markers, currency, daysPath, isClosed } = props;
  const trend = useMemo(() => unpackTrend(props.trend), [props.trend]);
  const address = { path: usePathname(), query: Object.fromEntries(useSearchParams()) };
  const shown = tableMetrics.filter((metric) => hasFigure(figures, metric));
  const selected = shown.find((metric) => metric === address.query.metric) ?? shown[0];
  if (!selected) return null;

  const isAllHistory = !isClosed && address.query.chart === 'all';
  const own = coverageOf(coverage, selected, level);
  const periodOf = (metric: Metric): string => formatPeriod(coverageOf(coverage, metric, level) ?? own!);
  const periodsDiffer = own !== null && new Set(shown.map(periodOf)).size > 1;

  return (
    <section aria-label="Headline figures" className="min-w-0 overflow-hidden rounded-lg border bg-surface">
      <div className="-mr-px flex flex-wrap">
        {shown.map((metric) => (
          <a
            key={metric}
            href={hrefOf(address, { metric })}
            aria-current={metric === selected}
            title={`${metricDisplay[metric].definition}: ${formatMetric(metric, figures[metric], currency)}`}
            className={`${tileClass} -outline-offset-2 hover:bg-sunken/60 aria-[current=true]:shadow-[inset_0_-2px_var(--color-accent)]`}
            onClick={(event) => {
              event.preventDefault();
              history.replaceState(null, '', hrefOf(address, { metric }));
            }}
          >
            <span className={`text-xs font-medium ${metric === selected ? 'text-accent' : 'text-muted'}`}>
              {metricDisplay[metric].label}
            </span>
            <span className="text-xl font-semibold tracking-tight tabular-nums">
              {tileText(metric, figures[metric], currency)}
            </span>
            <Change figures={figures} metric={metric} currency={currency} />
            {captionsOf(figures, metric, props).map((caption) => (
              <span key={caption} className="text-[11px] leading-snug text-muted tabular-nums">
                {caption}
              </span>
            ))}
            {periodsDiffer && (
              <span className="text-[10px] leading-tight whitespace-pre text-muted">
                {periodOf(metric).replace(' – ', ' –\n')}
              </span>
            )}
          </a>
        ))}
        <UnknownTiles {...props} />
      </div>
      <ChartFrame
        {...{ trend, currency }}
        metric={selected}
        coverage={isAllHistory ? null : own}
        marks={markers}
        otherwise={noChart}
      >
        {!isClosed && (
          <Link href={hrefOf(address, { chart: isAllHistory ? undefined : 'all' })} scroll={false} className="link">
            {isAllHistory ? 'This period only' : 'All history'}
          </Link>
        )}
        {daysPath && own && (
          <Link
            href={hrefOf({
              path: daysPath,
              query: {
                ...filterQuery(address.query),
                cluster: address.query.cluster,
                start: own.start,
                end: own.end,
              },
            })}
            className="link"
          >
            Daily rows
          </Link>
        )}
      </ChartFrame>
    </section>
  );
}
