import type { ReactNode } from 'react';
import { Change } from '@/components/report/change';
import { Cell, HeadCell } from '@/components/ui/table';
import type { Compared, Metric } from '@/lib/analysis/figures';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';
import type { Sorting } from '@/lib/analysis/sorting';
import { AskButton } from './ask-button';

export interface Row extends Compared {
  key: string;
  name: string;
  prompt: string;
  open?: () => void;
}

interface Props {
  heading: string;
  metrics: Metric[];
  rows: Row[];
  /** Stays below the rows, whatever the order. */
  total?: Row;
  currency?: string | null;
  sorting: Sorting;
  onSort: (metric: Metric) => void;
  periodOf: (metric: Metric) => string | null;
}

function FigureRow({ row, metrics, currency }: { row: Row } & Pick<Props, 'metrics' | 'currency'>): ReactNode {
  return (
    <tr className="border-t">
      <th scope="row" className="sticky left-0 bg-surface py-1 pr-1 pl-4 text-left [font-weight:inherit]">
        <div className="flex min-w-36 items-center justify-between gap-1 wrap-anywhere">
          {row.open ? (
            <button onClick={row.open} className="text-left font-medium hover:text-accent hover:underline">
              {row.name}
            </button>
          ) : (
            row.name
          )}
          <AskButton compact prompt={row.prompt} label={`Ask about ${row.name}`} />
        </div>
      </th>
      {metrics.map((metric) => (
        <Cell key={metric} numeric className="py-1.5! leading-tight">
          <div>{formatMetric(metric, row[metric], currency)}</div>
          <Change figures={row} metric={metric} />
        </Cell>
      ))}
    </tr>
  );
}

export function SortableTable({
  heading,
  metrics,
  currency,
  rows,
  total,
  sorting,
  onSort,
  periodOf,
}: Props): ReactNode {
  const isRising = sorting.order === 'asc' || sorting.order === 'loss';
  return (
    <div
      role="group"
      aria-label="Figures"
      tabIndex={0}
      className="max-h-[30rem] overflow-auto border-y -outline-offset-2"
    >
      <table className="w-full text-[13px]">
        <thead className="sticky top-0 z-10 bg-surface">
          <tr>
            <HeadCell className="sticky left-0 bg-surface align-top">{heading}</HeadCell>
            {metrics.map((metric) => (
              <HeadCell
                key={metric}
                numeric
                title={metricDisplay[metric].definition}
                aria-sort={metric !== sorting.sort ? undefined : isRising ? 'ascending' : 'descending'}
                className="align-top aria-[sort]:text-ink"
              >
                <button onClick={() => onSort(metric)} className="hover:text-ink">
                  {metric === sorting.sort && <span aria-hidden>{isRising ? '↑' : '↓'} </span>}
                  {metricDisplay[metric].label}
                </button>
                <span className="block text-[10px] font-normal whitespace-normal">{periodOf(metric)}</span>
              </HeadCell>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <FigureRow key={row.key} row={row} metrics={metrics} currency={currency} />
          ))}
        </tbody>
        {total && (
          <tfoot className="font-semibold">
            <FigureRow row={total} metrics={metrics} currency={currency} />
          </tfoot>
        )}
      </table>
    </div>
  );
}
