import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { HeadCell, Table } from '@/components/ui/table';
import { changeDisplay, changeText, earlierText } from '@/lib/analysis/change-display';
import type { Compared, Metric } from '@/lib/analysis/figures';
import { formatCount, formatPeriod } from '@/lib/analysis/format';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';
import type { Period } from '@/lib/analysis/periods';
import type { Sorting } from '@/lib/analysis/sorting';
import { hrefOf, type Address } from './address';
import { FiguresBody, type BodyRow, type FigureCell } from './figures-body';

export interface FiguresRow {
  key: string;
  label: ReactNode;
  /** A control beside the label. */
  action?: ReactNode;
  figures: Compared;
  /** Where the label and each figure lead. */
  href?: string;
  pages?: number;
  isTotal?: boolean;
  citations?: { figure: string; href?: string };
}

interface Props {
  label: string;
  heading: string;
  metrics: Metric[];
  rows: FiguresRow[];
  sorting?: Sorting & { address: Address };
  /** Said under a column's name, where columns cover different periods. */
  periodOf?: (metric: Metric) => string | null;
  currency?: string | null;
  /** A column that `ClusterPictures` fills with sparklines. */
  showTrend?: boolean;
  showPages?: boolean;
  /** What `pages` counts, where that is not pages. */
  countHeading?: string;
  /** What a figure's link adds to its row's address. */
  linkEnding?: (metric: Metric) => string;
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
export function withCitationCell<Cell>(
  metrics: Metric[],
  cellOf: (metric: Metric) => Cell,
  citations: Cell | undefined,
): Cell[] {
  const place = metrics.findIndex((metric) => metric === 'aiSessions' || metric === 'aiReferralShare');
  const cells = metrics.map(cellOf);
  return citations === undefined ? cells : cells.toSpliced(place < 0 ? metrics.length : place, 0, citations);
}

function cellOf(figures: Compared, metric: Metric, currency?: string | null): FigureCell {
  const figure = formatMetric(metric, figures[metric], currency);
  const change = changeDisplay(figures, metric);
  if (!change) return `${figure}|`;
  return `${figure}|${changeText(change)}|${change.tone}|${earlierText(figures, metric, currency)}`;
}

export function FiguresTable({
  label,
  heading,
  metrics,
  rows,
  sorting,
  periodOf,
  currency,
  showTrend,
  showPages,
  countHeading = 'Pages',
  linkEnding,
  citationPeriod,
  children,
}: Props): ReactNode {
  const barMetric = metrics.find((metric) => ['clicks', 'views', 'sessions'].includes(metric));
  const barValue = (row: FiguresRow): number => (barMetric && !row.isTotal ? (row.figures[barMetric] ?? 0) : 0);
  const longest = Math.max(1, ...rows.map(barValue));
  const bodyRows = rows.map((row): BodyRow => ({
    key: row.key,
    label: row.label,
    ...(row.action ? { action: row.action } : {}),
    href: row.href,
    isTotal: row.isTotal,
    bar: Math.round((barValue(row) / longest) * 100),
    pages: showPages ? (row.pages === undefined ? '' : formatCount(row.pages)) : undefined,
    cells: withCitationCell<BodyRow['cells'][number]>(
      metrics,
      (metric) => cellOf(row.figures, metric, currency),
      citationPeriod && (row.citations ?? { figure: '' }),
    ),
  }));
  return (
    <Table label={label}>
      <thead>
        <tr>
          <HeadCell className="align-top">{heading}</HeadCell>
          {showTrend && <HeadCell className="w-25 min-w-25 align-top">Trend</HeadCell>}
          {showPages && (
            <HeadCell numeric className="align-top">
              {countHeading}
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
      <FiguresBody
        rows={bodyRows}
        showTrend={showTrend}
        linkEndings={withCitationCell(metrics, (metric) => linkEnding?.(metric) ?? '', citationPeriod && '')}
      >
        {children}
      </FiguresBody>
    </Table>
  );
}
