import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { filterQuery, hrefOf } from '@/components/report/address';
import { ComparisonLine } from '@/components/report/comparison-line';
import { DataNotes } from '@/components/report/data-notes';
import { DownloadLink } from '@/components/report/download-link';
import { FiguresTable } from '@/components/report/figures-table';
import { NoRows } from '@/components/report/list-controls';
import { Link } from '@/components/ui/link';
import { hasFigure, tableMetrics } from '@/lib/analysis/metric-display';
import { PageBody } from '@/components/shell/page-body';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { formatPeriod } from '@/lib/analysis/format';
import { load } from '@/lib/accounts/sign-in/session';
import { getTrend } from '@/lib/traffic/reports/get-trend';
import { loadView } from '../load-view';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Daily rows' };

export default async function DaysPage(props: SitePageProps): Promise<ReactNode> {
  const view = await loadView(props, '/days', { byCluster: true });
  if ('instead' in view) return view.instead;
  const { report, siteId } = view;
  const filter = { ...filterQuery(view.address.query), cluster: view.input.cluster };
  const source = { siteId, start: report.start, end: report.end, ...filter };
  const { points } = await load(getTrend, source);
  const rows = [
    { key: 'total', label: 'Whole period', figures: report.totals, isTotal: true },
    ...points.toReversed().map((point) => ({
      key: point.start + point.end,
      label: formatPeriod(point),
      figures: { ...point, previous: null, change: null },
    })),
  ];
  return (
    <PageBody>
      <PageHeader
        title="Daily rows"
        parent={
          <Link href={hrefOf({ path: view.sitePath, query: filter })} className="link">
            ← Dashboard
          </Link>
        }
        description={<ComparisonLine report={report} />}
        actions={view.rangePicker}
      />
      {view.filterBar}
      <DataNotes notes={report.notes} />
      <Card
        title={report.filter ? 'Day by day' : 'The whole site, day by day'}
        description="These are the rows to set beside Google’s own reports."
        actions={<DownloadLink source={source} table="days" />}
        flush
      >
        <FiguresTable
          label="Days"
          heading="Day"
          currency={report.currency}
          metrics={tableMetrics.filter((metric) => hasFigure(report.totals, metric))}
          rows={rows}
        />
        {points.length === 0 && <NoRows>No daily rows are stored for this period.</NoRows>}
      </Card>
    </PageBody>
  );
}
