import Link from 'next/link';
import type { ReactNode } from 'react';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import type { Compared, Metric } from '@/lib/analysis/figures';
import { formatCount, formatPeriod } from '@/lib/analysis/format';
import type { Period } from '@/lib/analysis/periods';
import type { Sorting } from '@/lib/analysis/sorting';
import { hrefOf, type Address } from './address';
import { Change } from './change';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';

export interface FiguresRow {
  key: string;
  label: ReactNode;
  figures: Compared;
  /** Where the label and each figure lead. */
  href?: (metric?: Metric) => string;
  pages?: number;
  isTotal?: boolean;
  citations?: ReactNode;
}

interface Props {
  label: string;
  heading: string;
  metrics: Metric[];
  rows: FiguresRow[];
  sorting?: Sorting & { address: Address };
  /** Said under a column's name, where columns cover different periods. */
  periodOf?: (metric: Metric) => string | null;
  showPages?: boolean;
  /** The days behind a column of AI citations. Without them there is no such column. */
  citationPeriod?: Period;
  /** More rows, after the figures. */
  children?: ReactNode;
}

const orderMarks = { desc: '↓', asc: '↑', gain: '▲', loss: '▼' };

function MetricHead({
  metric,
  sorting,
  periodOf,
}: { metric: Metric } & Pick<Props, 'sorting' | 'periodOf'>): ReactNode {
  const { label, definition } = metricDisplay[metric];
  const order = sorting?.sort === metric ? sorting.order : null;
  const first = metric === 'position' ? 'asc' : 'desc';
  const next = order === first ? (first === 'asc' ? 'desc' : 'asc') : first;
  const period = periodOf?.(metric);
  return (
    <HeadCell
      numeric
      title={definition}
      aria-sort={order ? (order === 'asc' || order === 'loss' ? 'ascending' : 'descending') : undefined}
      className="align-top"
    >
      {sorting ? (
        <Link
          href={hrefOf(sorting.address, { sort: metric, order: next, cursor: undefined })}
          scroll={false}
          prefetch={false}
          className={`hover:text-ink ${order ? 'text-ink' : ''}`}
        >
          {order && <span aria-hidden>{orderMarks[order]} </span>}
          {label}
        </Link>
      ) : (
        label
      )}
      {period && (
        <span className="block text-[10px] leading-tight font-normal whitespace-pre">
          {period.replace(' – ', ' –\n')}
        </span>
      )}
    </HeadCell>
  );
}

function CitationHead({ period }: { period: Period }): ReactNode {
  return (
    <HeadCell
      numeric
      title="Times that an AI assistant’s answer to a tracked prompt cited one of these pages"
      className="align-top"
    >
      AI citations
      <span className="block text-[10px] leading-tight font-normal whitespace-pre">
        {formatPeriod(period).replace(' – ', ' –\n')}
      </span>
    </HeadCell>
  );
}

/** A row's cells. Citations stand after the conversions, and before the visits that they bring. */
export function withCitationCell(
  metrics: Metric[],
  cellOf: (metric: Metric) => ReactNode,
  citations: ReactNode,
): ReactNode[] {
  const place = metrics.findIndex((metric) => metric === 'aiSessions' || metric === 'aiReferralShare');
  return metrics.map(cellOf).toSpliced(place < 0 ? metrics.length : place, 0, citations);
}

export function Linked({
  href,
  isExtra,
  children,
}: {
  href?: string;
  isExtra?: boolean;
  children: ReactNode;
}): ReactNode {
  if (!href) return children;
  // A row's figures lead where its label does, so the keyboard stops only once a row.
  return (
    <Link
      href={href}
      prefetch={false}
      tabIndex={isExtra ? -1 : undefined}
      className="hover:text-accent hover:underline"
    >
      {children}
    </Link>
  );
}

export function FiguresTable({
  label,
  heading,
  metrics,
  rows,
  sorting,
  periodOf,
  showPages,
  citationPeriod,
  children,
}: Props): ReactNode {
  const barMetric = metrics.find((metric) => ['clicks', 'views', 'sessions'].includes(metric));
  const barValue = (row: FiguresRow): number => (barMetric && !row.isTotal ? (row.figures[barMetric] ?? 0) : 0);
  const longest = Math.max(1, ...rows.map(barValue));
  return (
    <Table label={label}>
      <thead>
        <tr>
          <HeadCell className="align-top">{heading}</HeadCell>
          {showPages && (
            <HeadCell numeric className="align-top">
              Pages
            </HeadCell>
          )}
          {withCitationCell(
            metrics,
            (metric) => (
              <MetricHead key={metric} {...{ metric, sorting, periodOf }} />
            ),
            citationPeriod && <CitationHead key="citations" period={citationPeriod} />,
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.key} className={row.isTotal ? 'bg-sunken/60 font-semibold' : 'hover:bg-sunken/50'}>
            <th
              scope="row"
              className={`${showPages ? 'w-1/4' : 'w-2/5'} min-w-36 py-1.5 pr-2 pl-2.5 text-left ${row.isTotal ? '' : 'font-medium'}`}
            >
              <div className="relative px-1.5 py-1 wrap-anywhere">
                <span
                  aria-hidden
                  className="absolute inset-y-0 left-0 rounded bg-accent/8"
                  style={{ width: `${(barValue(row) / longest) * 100}%` }}
                />
                <span className="relative">
                  <Linked href={row.href?.()}>{row.label}</Linked>
                </span>
              </div>
            </th>
            {showPages && (
              <Cell numeric className="text-muted">
                {row.pages !== undefined && formatCount(row.pages)}
              </Cell>
            )}
            {withCitationCell(
              metrics,
              (metric) => (
                <Cell key={metric} numeric className="py-1.5! leading-tight">
                  <div>
                    <Linked href={row.href?.(metric)} isExtra>
                      {formatMetric(metric, row.figures[metric])}
                    </Linked>
                  </div>
                  <Change figures={row.figures} metric={metric} />
                </Cell>
              ),
              citationPeriod && (
                <Cell key="citations" numeric>
                  {row.citations}
                </Cell>
              ),
            )}
          </tr>
        ))}
        {children}
      </tbody>
    </Table>
  );
}
