import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatCompact, formatCount, formatDate, formatPeriod } from '@/lib/analysis/format';
import { addDays, lengthInDays, overlaps, type Period } from '@/lib/analysis/periods';
import { AskButton } from './ask-button';
import { Switch } from './parts';

export type TrendPoint = Period & { clicks: number | null; impressions: number | null };

interface Props {
  points: TrendPoint[];
  current: Period;
  previous: Period | null;
  promptFor: (period: Period) => string;
}

const legend = [
  ['bg-accent', 'This period'],
  ['bg-muted/60', 'Compared with'],
];

/** A bar for each day or run of weeks. One can be chosen, by pointer or arrow keys, and asked about. */
export function TrendBars({ points, current, previous, promptFor }: Props): ReactNode {
  const [metric, setMetric] = useState<'clicks' | 'impressions'>('clicks');
  const [chosen, setChosen] = useState(points.length - 1);
  const [hovered, setHovered] = useState<number | null>(null);
  // By the day, or a last bar of fewer days would look like a drop.
  const daily = points.map((point) => (point[metric] ?? 0) / lengthInDays(point));
  const highest = Math.max(1, ...daily);
  const reading = (point: TrendPoint): string =>
    `${formatPeriod(point)}: ${point[metric] === null ? 'no data' : `${formatCount(point[metric])} ${metric}`}`;
  const colorOf = (point: Period): string =>
    overlaps(point, current) ? 'bg-accent' : previous && overlaps(point, previous) ? 'bg-muted/60' : 'bg-muted/20';

  function move(event: KeyboardEvent): void {
    const next = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: points.length - 1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    setHovered(null);
    setChosen(Math.min(Math.max(next, 0), points.length - 1));
  }

  return (
    <section aria-label="Trend" className="grid grid-cols-1 gap-2 px-4">
      <div className="flex flex-wrap items-center justify-between gap-2 text-xs text-muted">
        <Switch
          label="Figure"
          value={metric}
          onChange={setMetric}
          choices={[
            ['clicks', 'Clicks'],
            ['impressions', 'Impressions'],
          ]}
        />
        <p className="flex gap-3">
          {legend.slice(0, previous ? 2 : 1).map(([color, label]) => (
            <span key={label} className="flex items-center gap-1">
              <span className={`size-2 rounded-xs ${color}`} /> {label}
            </span>
          ))}
        </p>
      </div>
      <div>
        <p className="border-b border-dashed text-[11px] text-muted">{formatCompact(highest, 1000)} a day</p>
        <div
          role="slider"
          tabIndex={0}
          aria-label="Choose a date"
          aria-valuemin={0}
          aria-valuemax={points.length - 1}
          aria-valuenow={chosen}
          aria-valuetext={reading(points[chosen]!)}
          onKeyDown={move}
          onPointerLeave={() => setHovered(null)}
          className={`flex h-32 cursor-pointer border-b border-edge ${points.length <= 100 ? 'gap-px' : ''}`}
        >
          {points.map((point, index) => (
            <div
              key={point.start}
              onPointerEnter={() => setHovered(index)}
              onClick={() => setChosen(index)}
              className={`flex min-w-0 flex-1 items-end hover:bg-accent/10 ${index === chosen ? 'bg-accent/20' : ''} ${index > 0 && addDays(points[index - 1]!.end, 1) < point.start ? 'ml-3' : ''}`}
            >
              <div
                className={`w-full rounded-t-xs ${colorOf(point)}`}
                style={{ height: `${(daily[index]! / highest) * 100}%` }}
              />
            </div>
          ))}
        </div>
        <p className="flex justify-between pt-1 text-[11px] text-muted">
          <span>{formatDate(points[0]!.start)}</span>
          <span>{formatDate(points.at(-1)!.end)}</span>
        </p>
      </div>
      <div className="flex min-h-8 items-center justify-between gap-3 text-[13px]">
        <p>{reading(points[hovered ?? chosen]!)}</p>
        <AskButton
          prompt={promptFor(points[chosen]!)}
          label={`Ask about ${formatDate(points[chosen]!.start, { year: false })}`}
        />
      </div>
    </section>
  );
}
