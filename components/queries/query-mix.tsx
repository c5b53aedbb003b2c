'use client';

import type { ReactNode } from 'react';
import { IntervalPicker, paleKey, useInterval } from '@/components/chart/interval-picker';
import { StackedChart, STACKED_HEIGHT, Swatch, type Layer } from '@/components/chart/stacked-chart';
import { useAnswer } from '@/components/client/use-answer';
import { hrefOf } from '@/components/report/address';
import { queryOf, type ExportSource } from '@/components/report/download-link';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import { formatCount } from '@/lib/analysis/format';
import { isDay } from '@/lib/analysis/periods';
import { bandLabels, positionBands } from '@/lib/traffic/pure/queries/position-bands';
import type { MixPoint, QueryMix } from '@/lib/traffic/reports/get-query-mix';

interface Picture {
  title: string;
  description: string;
  layers: Layer[];
  isAveraged?: boolean;
  partsOf: (point: MixPoint) => number[] | null;
}

const accent = (percent: number): string =>
  `color-mix(in oklab, var(--color-accent) ${percent}%, var(--color-surface))`;
const bandColors = [accent(100), accent(62), accent(30), 'var(--color-muted)'];

const pictures: Picture[] = [
  {
    title: 'Brand and non-brand',
    description: 'Clicks from listed queries. Brand terms are in the site’s settings.',
    layers: [
      { label: 'Brand', color: accent(100) },
      { label: 'Non-brand', color: accent(40) },
    ],
    partsOf: ({ clicks }) => clicks && [clicks.brand, clicks.nonBrand],
  },
  {
    title: 'Queries by position',
    description:
      'Counted by average position: over the period here, and for each day in the chart. A week or month shows its average day.',
    isAveraged: true,
    layers: positionBands.map((band, index) => ({ label: bandLabels[band], color: bandColors[index]! })),
    partsOf: ({ queries }) => queries && positionBands.map((band) => queries[band]),
  },
];

function Drawn({
  picture: { title, layers, isAveraged, partsOf },
  mix,
}: {
  picture: Picture;
  mix: QueryMix;
}): ReactNode {
  const pale = paleKey(mix.points, useInterval());
  const [now, before] = [mix.current, mix.previous].map((point) => point && partsOf(point));
  if (!now) return <p className="px-4 pb-4 text-[13px] text-muted">The data does not give this figure.</p>;
  const points = mix.points.map((point) => ({ start: point.start, end: point.end, parts: partsOf(point) }));
  return (
    <>
      <dl className="flex flex-wrap gap-x-6 gap-y-2 px-4 tabular-nums">
        {layers.map(({ label, color }, index) => (
          <div key={label}>
            <dt className="text-xs text-muted">
              <Swatch color={color} />
              {label}
            </dt>
            <dd className="font-semibold">
              {formatCount(now[index]!)}
              {before && (
                <span className="text-[11px] font-normal text-muted"> from {formatCount(before[index]!)}</span>
              )}
            </dd>
          </div>
        ))}
      </dl>
      {points.filter(({ parts }) => parts).length > 1 ? (
        <div className="px-1 py-2">
          <StackedChart label={title} layers={layers} points={points} isAveraged={isAveraged} />
          {pale && <p className="px-3 text-xs text-muted">{pale}</p>}
        </div>
      ) : (
        <p className="p-4 text-[13px] text-muted">There is no chart: these queries are not stored day by day.</p>
      )}
    </>
  );
}

/** Asked for by the browser, since it reads every query of every day and the table need not wait for that. */
export function QueryMixCharts({ source: { siteId, ...given } }: { source: ExportSource }): ReactNode {
  const path = hrefOf({ path: `/sites/${siteId}/query-mix`, query: queryOf(given) });
  const { answer, error } = useAnswer<QueryMix>(path);
  if (error) return <ErrorNotice message={error} />;
  return (
    <div aria-busy={!answer} className="grid grid-cols-1 gap-5 lg:grid-cols-2">
      {pictures.map((picture) => (
        <Card
          key={picture.title}
          title={picture.title}
          description={picture.description}
          actions={(answer?.points.filter(isDay).length ?? 2) > 1 && <IntervalPicker chart={picture.title} />}
          flush
        >
          {answer ? (
            <Drawn picture={picture} mix={answer} />
          ) : (
            <div style={{ height: STACKED_HEIGHT + 36 }} className="mx-4 mb-4 animate-pulse rounded bg-sunken" />
          )}
        </Card>
      ))}
    </div>
  );
}
