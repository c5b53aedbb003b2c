'use client';

import { usePathname, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { IntervalPicker } from '@/components/chart/interval-picker';
import { hrefOf } from '@/components/report/address';
import { formatDate, plural } from '@/lib/analysis/format';
import type { VisibilityFigures } from '@/lib/visibility/pure/figures';
import type { Change } from '@/lib/visibility/pure/uncertainty';
import { measures, type MeasureName } from './measures';
import { formatInterval, ScoreChange } from './score';
import { ScoreChart, type ChartProps } from './score-chart';

const names = Object.keys(measures) as MeasureName[];
const LISTED_MARKS = 6;

function captionOf(name: MeasureName, totals: VisibilityFigures): string | null {
  if (name === 'visibilityScore') return totals.interval && `95% interval ${formatInterval(totals.interval)}`;
  if (name === 'coverage') return `of ${plural(totals.prompts, 'prompt')}`;
  if (name === 'mentions') return `in ${plural(totals.answers, 'answer')}`;
  if (name === 'citationRate')
    return totals.citedAnswers === null ? 'No sources known' : `by ${plural(totals.citedAnswers, 'answer')}`;
  return null;
}

/** Headline figures. Choosing one draws it in the chart. */
export function ScorePanel({
  totals,
  change,
  ...chart
}: Omit<ChartProps, 'measure'> & { totals: VisibilityFigures; change: Change | null }): ReactNode {
  const address = { path: usePathname(), query: Object.fromEntries(useSearchParams()) };
  const selected = names.find((name) => name === address.query.metric) ?? 'visibilityScore';
  return (
    <section aria-label="Visibility figures" className="min-w-0 overflow-hidden rounded-lg border bg-surface">
      <div className="-mr-px grid grid-cols-2 tabular-nums sm:grid-cols-3 lg:grid-cols-6">
        {names.map((name) => (
          <a
            key={name}
            href={hrefOf(address, { metric: name })}
            title={measures[name].definition}
            aria-current={name === selected}
            className="group grid content-start border-r border-b px-4 py-3 -outline-offset-2 hover:bg-sunken/60 aria-[current=true]:shadow-[inset_0_-2px_var(--color-accent)]"
            onClick={(event) => {
              event.preventDefault();
              history.replaceState(null, '', event.currentTarget.href);
            }}
          >
            <span className="text-xs font-medium text-muted group-aria-[current=true]:text-accent">
              {measures[name].label}
            </span>{' '}
            <span className="flex flex-wrap items-baseline gap-x-2 text-xs">
              <span className="text-xl font-semibold tracking-tight">{measures[name].format(totals[name])}</span>{' '}
              {name === 'visibilityScore' && change && <ScoreChange change={change} />}
            </span>{' '}
            <span className="text-[11px] text-muted">{captionOf(name, totals)}</span>
          </a>
        ))}
      </div>
      {chart.series.length > 0 && (
        <div className="px-1 pt-3 pb-2">
          <div className="flex justify-end px-3 pb-2">
            <IntervalPicker chart={measures[selected].label} />
          </div>
          <ScoreChart {...chart} measure={selected} />
        </div>
      )}
      {chart.marks.length > 0 && (
        <ul
          aria-label="Changes of prompts and models"
          className="flex flex-wrap gap-x-5 gap-y-1 px-4 pb-3 text-xs text-muted"
        >
          {chart.marks.slice(-LISTED_MARKS).map(({ date, label }) => (
            <li key={date + label} className="border-l border-dashed border-warn pl-1.5 wrap-anywhere">
              {formatDate(date, { year: false })}: {label}
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
