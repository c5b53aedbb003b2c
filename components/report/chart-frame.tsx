'use client';

import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { IntervalPicker, paleKey, useInterval } from '@/components/chart/interval-picker';
import { isCount, type Metric } from '@/lib/analysis/figures';
import { formatPeriod } from '@/lib/analysis/format';
import { metricDisplay } from '@/lib/analysis/metric-display';
import { isDay, overlaps } from '@/lib/analysis/periods';
import { chartedRows } from '@/lib/analysis/trend-rows';
import { markStyles } from './chart-marks';
import type { TrendChartProps } from './trend-chart';

const TrendChart = dynamic(() => import('./trend-chart').then((module) => module.TrendChart), {
  ssr: false,
  loading: () => <div data-placeholder className="mt-2 mr-5 ml-13 h-54 rounded bg-sunken/60" />,
});

interface Props extends TrendChartProps {
  /** Shown in place of a chart that has no points. */
  otherwise?: ReactNode;
  /** Links, beside the key. */
  children?: ReactNode;
}

const faultedMetrics: Metric[] = ['impressions', 'ctr', 'position'];

/** A chart with its key. The bar beneath it zooms. */
export function ChartFrame({ marks, otherwise, children, ...chart }: Props): ReactNode {
  const { trend, metric, coverage } = chart;
  const chosen = useInterval();
  const rows = chartedRows(trend, metric, coverage);
  if (rows.length === 0) return otherwise;
  const [period, previous] = [{ start: rows[0]!.start, end: rows.at(-1)!.end }, coverage?.previous];
  const isDaily = isDay(rows[0]!);
  const interval = isDaily ? chosen : 'day';
  const shown = marks.filter(
    (mark) => overlaps(mark, period) && (mark.kind !== 'fault' || faultedMetrics.includes(metric)),
  );
  const key = (swatch: ReactNode, label: string): ReactNode => (
    <span key={label} className="flex items-center gap-1.5">
      {swatch}
      {label}
    </span>
  );
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 pt-3 text-xs text-muted">
        {key(<span aria-hidden className="w-3.5 border-t-2 border-accent" />, formatPeriod(period))}
        {previous &&
          key(<span aria-hidden className="w-3.5 border-t-2 border-dotted border-muted" />, formatPeriod(previous))}
        {[...new Set(shown.map(({ kind }) => kind))].map((kind) =>
          key(
            <span
              aria-hidden
              className={kind === 'annotation' ? 'h-3 w-px' : 'size-2.5 rounded-xs opacity-35'}
              style={{ background: markStyles[kind].color }}
            />,
            markStyles[kind].name,
          ),
        )}
        {isCount(metric) && paleKey(rows, interval)}
        <div className="ml-auto flex flex-wrap items-center justify-end gap-x-3 gap-y-1">
          {children}
          {isDaily && <IntervalPicker chart={metricDisplay[metric].label} />}
        </div>
      </div>
      <div className="box-content h-68 px-1 py-2">
        <TrendChart
          key={`${formatPeriod(period)} ${interval} ${rows.length}`}
          {...chart}
          interval={interval}
          marks={shown}
        />
      </div>
    </>
  );
}
