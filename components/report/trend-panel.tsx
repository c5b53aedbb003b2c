'use client';

import dynamic from 'next/dynamic';
import Link from 'next/link';
import { usePathname, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { isCount, type Compared, type Metric } from '@/lib/analysis/figures';
import { formatCompact, formatPeriod } from '@/lib/analysis/format';
import { coverageOf, type CoverageByPart } from '@/lib/analysis/report';
import type { TrendPoint } from '@/lib/reports/get-trend';
import { hrefOf } from './address';
import { Change } from './change';
import { chartPoints } from './chart-points';
import { formatMetric, metricDisplay, tableMetrics } from './metric-display';

// The chart library is most of the page's script, so the figures do not wait for it.
const TrendChart = dynamic(() => import('./trend-chart'), { ssr: false });

interface Props {
  figures: Compared;
  coverage: CoverageByPart;
  level: 'site' | 'page';
  trend: TrendPoint[];
  /** The page that lists the days, for site-wide figures. */
  daysPath?: string;
}

/** Headline figures. Choosing one draws it in the chart. */
export function TrendPanel({ figures, coverage, level, trend, daysPath }: Props): ReactNode {
  const address = { path: usePathname(), query: Object.fromEntries(useSearchParams()) };
  const shown = tableMetrics.filter((metric) => figures[metric] !== null);
  const selected = shown.find((metric) => metric === address.query.metric) ?? shown[0];
  if (!selected) return null;

  const isAllHistory = address.query.chart === 'all';
  const own = coverageOf(coverage, selected, level);
  const points = chartPoints(trend, selected, isAllHistory ? null : own);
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
            title={`${metricDisplay[metric].definition}: ${formatMetric(metric, figures[metric])}`}
            className="grid grow basis-1/3 content-start border-r border-b px-3 py-3 -outline-offset-2 hover:bg-sunken/60 aria-[current=true]:shadow-[inset_0_-2px_var(--color-accent)] sm:basis-28 sm:px-4"
            onClick={(event) => {
              event.preventDefault();
              history.replaceState(null, '', hrefOf(address, { metric }));
            }}
          >
            <span className={`text-xs font-medium ${metric === selected ? 'text-accent' : 'text-muted'}`}>
              {metricDisplay[metric].label}
            </span>
            <span className="text-xl font-semibold tracking-tight tabular-nums">
              {isCount(metric) ? formatCompact(figures[metric], 1_000_000) : formatMetric(metric, figures[metric])}
            </span>
            <Change figures={figures} metric={metric} />
            {periodsDiffer && (
              <span className="text-[10px] leading-tight whitespace-pre text-muted">
                {periodOf(metric).replace(' – ', ' –\n')}
              </span>
            )}
          </a>
        ))}
      </div>
      {points.length === 0 ? (
        <p className="px-4 py-4 text-[13px] text-muted">
          There is no chart for this figure: the export gives it for the whole period, not day by day.
        </p>
      ) : (
        <>
          <div className="flex flex-wrap gap-x-4 gap-y-1 px-4 pt-3 text-xs text-muted">
            <span>
              <span aria-hidden className="mr-1.5 inline-block w-3.5 border-t-2 border-accent align-middle" />
              {formatPeriod({ start: points[0]!.start, end: points.at(-1)!.end })}
            </span>
            {own?.previous && !isAllHistory && (
              <span>
                <span
                  aria-hidden
                  className="mr-1.5 inline-block w-3.5 border-t-2 border-dotted border-muted align-middle"
                />
                {formatPeriod(own.previous)}
              </span>
            )}
            <Link
              href={hrefOf(address, { chart: isAllHistory ? undefined : 'all' })}
              scroll={false}
              prefetch={false}
              className="ml-auto link"
            >
              {isAllHistory ? 'This period only' : 'All history'}
            </Link>
            {daysPath && own && (
              <Link
                href={hrefOf({ path: daysPath, query: { start: own.start, end: own.end } })}
                prefetch={false}
                className="link"
              >
                Daily rows
              </Link>
            )}
          </div>
          <div className="h-64 px-1 pt-2 pb-3">
            <TrendChart points={points} metric={selected} />
          </div>
        </>
      )}
    </section>
  );
}
