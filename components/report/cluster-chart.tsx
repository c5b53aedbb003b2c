'use client';

import { useSearchParams } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { IntervalPicker, paleKey, useInterval } from '@/components/chart/interval-picker';
import { Sparkline } from '@/components/chart/sparkline';
import { StackedChart, Swatch } from '@/components/chart/stacked-chart';
import { useAnswer } from '@/components/client/use-answer';
import { ErrorNotice } from '@/components/ui/notice';
import type { Metric } from '@/lib/analysis/figures';
import type { Interval } from '@/lib/analysis/intervals';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';
import { isDay } from '@/lib/analysis/periods';
import type { ClusterTrends } from '@/lib/traffic/trends/get-cluster-trends';
import type { ClusterKind } from '@/lib/traffic/trends/snapshot-trends';
import { hrefOf } from './address';
import { bandsOf, colorsOf, sparklineValues } from './cluster-bands';
import { queryOf, type ExportSource } from './download-link';

export interface ClusterChartProps {
  source: ExportSource;
  kind: ClusterKind;
  /** The counts that can be drawn. It is the one whose tile is chosen, or else the first. */
  counts: Metric[];
  currency?: string | null;
}

function sparklinesOf(trends: ClusterTrends, interval: Interval): Record<string, ReactNode> {
  const colors = colorsOf(trends);
  return Object.fromEntries(
    trends.clusters.map(({ id, name, values }) => [
      id,
      <Sparkline
        key={id}
        values={sparklineValues(trends.points, values, interval)}
        label={`${metricDisplay[trends.metric].label} of ${name} over the period`}
        color={colors.get(id) ?? 'var(--color-muted)'}
      />,
    ]),
  );
}

function Stack({ trends, kind, currency }: { trends: ClusterTrends } & Omit<ClusterChartProps, 'counts'>): ReactNode {
  const [bands, pale] = [bandsOf(trends), paleKey(trends.points, useInterval())];
  if (trends.points.length < 2 || bands.length === 0) {
    const reason = trends.points.length === 0 ? trends.notes[0]?.message : 'This period has nothing to draw.';
    return <p className="m-auto px-4 text-center text-[13px] text-muted">{reason}</p>;
  }
  const points = trends.points.map(({ start, end }, at) => ({
    start,
    end,
    parts: bands.map(({ values }) => values[at]!),
  }));
  return (
    <>
      <ul aria-label="Key" className="flex flex-wrap gap-x-4 gap-y-0.5 px-4 pb-1 text-xs text-muted">
        {bands.map(({ label, color }) => (
          <li key={color} title={label} className="max-w-36 truncate sm:max-w-48">
            <Swatch color={color} />
            {label}
          </li>
        ))}
        {pale && <li>{pale}</li>}
      </ul>
      <div className="min-h-0 flex-1 px-1">
        <StackedChart
          label={`${metricDisplay[trends.metric].label} by ${kind === 'pages' ? 'cluster' : 'query cluster'}`}
          layers={bands}
          points={points}
          height="100%"
          format={(count) => formatMetric(trends.metric, count, currency)}
        />
      </div>
    </>
  );
}

/** One request serves the stack and every sparkline, at any interval. */
export function ClusterChart({
  onSparklines,
  counts,
  ...props
}: ClusterChartProps & { onSparklines: (byCluster: Record<string, ReactNode>) => void }): ReactNode {
  const { siteId, ...view } = props.source;
  const [chosen, interval] = [useSearchParams().get('metric'), useInterval()];
  const metric = counts.find((count) => count === chosen) ?? counts[0]!;
  const { answer, error } = useAnswer<ClusterTrends>(
    hrefOf({ path: `/sites/${siteId}/cluster-trends`, query: queryOf(view) }, { kind: props.kind, metric }),
  );
  useEffect(() => onSparklines(answer ? sparklinesOf(answer, interval) : {}), [answer, interval, onSparklines]);

  const noun = props.kind === 'pages' ? 'page' : 'query';
  return (
    <div className="flex h-full flex-col pb-2">
      <div className="flex items-center justify-between gap-3 px-4 pb-2">
        <p className="flex min-h-12 min-w-0 flex-wrap content-start items-baseline gap-x-3 text-xs text-muted sm:min-h-0">
          <span className="text-[13px] font-medium text-ink">
            {metricDisplay[metric].label}
            {props.kind === 'queries' ? ' of listed queries' : ' over time'}
          </span>
          {answer?.clusters.some(({ stacked }) => stacked) && `A shared ${noun} counts in its smallest cluster.`}
        </p>
        {answer?.points.every(isDay) && answer.points.length > 1 ? (
          <IntervalPicker chart={`the ${noun} clusters`} />
        ) : (
          <span className="h-8" />
        )}
      </div>
      {answer && <Stack trends={answer} {...props} />}
      {error && (
        <div className="m-auto px-4">
          <ErrorNotice message={error} />
        </div>
      )}
      {!answer && !error && (
        <div role="status" aria-label="Loading" className="mx-4 mb-2 flex-1 animate-pulse rounded bg-sunken" />
      )}
    </div>
  );
}
