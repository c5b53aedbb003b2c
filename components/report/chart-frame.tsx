'use client';

import type { ReactNode } from 'react';
import type { Metric } from '@/lib/analysis/figures';
import { formatPeriod } from '@/lib/analysis/format';
import { overlaps, type Period } from '@/lib/analysis/periods';
import { markStyles, type ChartMark } from './chart-marks';
import type { ChartPoint } from '@/lib/analysis/chart-points';
import { TrendChart } from './trend-chart';

interface Props {
  points: ChartPoint[];
  metric: Metric;
  marks: ChartMark[];
  previous?: Period | null;
  /** Links, beside the key. */
  children?: ReactNode;
}

const faultedMetrics: Metric[] = ['impressions', 'ctr', 'position'];

/** A chart with its key. The bar beneath it zooms. */
export function ChartFrame({ points, metric, marks, previous, children }: Props): ReactNode {
  const period = { start: points[0]!.start, end: points.at(-1)!.end };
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
      <div className="flex flex-wrap gap-x-4 gap-y-1 px-4 pt-3 text-xs text-muted">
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
        <span className="ml-auto flex gap-4">{children}</span>
      </div>
      <div className="px-1 pt-2 pb-2">
        <TrendChart key={`${formatPeriod(period)} ${points.length}`} points={points} metric={metric} marks={shown} />
      </div>
    </>
  );
}
