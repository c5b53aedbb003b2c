import type { ReactNode } from 'react';
import { StarButton } from '@/components/queries/star-button';
import { hrefOf } from '@/components/report/address';
import { ChartFrame } from '@/components/report/chart-frame';
import { FiguresTable } from '@/components/report/figures-table';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { searchMetrics } from '@/lib/analysis/metric-display';
import { chartedRows, unpackTrend } from '@/lib/analysis/trend-rows';
import type { StarredQuery } from '@/lib/traffic/starred-queries/follow-stars';
import { loadChart, type LoadedView } from '../load-view';

async function PositionChart({ view, star }: { view: LoadedView; star: StarredQuery }): Promise<ReactNode> {
  const chart = star.queryId ? await loadChart(view, { query: star.queryId }) : null;
  const trend = chart ? unpackTrend(chart.trend) : [];
  if (!chart || chartedRows(trend, 'position', null).length === 0)
    return <NoRows>No position is stored day by day for “{star.query}”.</NoRows>;
  const isAllHistory = view.address.query.chart === 'all';
  return (
    <div className="border-t">
      <h3 className="px-4 pt-3 text-[13px] font-medium wrap-anywhere">Position for “{star.query}”</h3>
      <ChartFrame trend={trend} coverage={null} metric="position" marks={chart.markers}>
        <Link href={hrefOf(view.address, { chart: isAllHistory ? undefined : 'all' })} scroll={false} className="link">
          {isAllHistory ? 'These periods only' : 'All history'}
        </Link>
        <Link href={hrefOf(view.diagnosis, { query: star.queryId! })} className="link">
          Why did it change?
        </Link>
      </ChartFrame>
    </div>
  );
}

/** The starred queries, and the position over time of the one chosen. Nothing while there are none. */
export function StarredCard({ view, stars }: { view: LoadedView; stars: StarredQuery[] }): ReactNode {
  const { address, siteId } = view;
  const inOrder = stars.toSorted((a, b) => Number(!a.fall) - Number(!b.fall));
  const chosen = stars.find(({ id }) => id === address.query.star) ?? inOrder[0];
  if (!chosen) return null;
  const rows = inOrder.map((star) => ({
    key: star.id,
    label: (
      <>
        {star.query} {star.fall && <Badge tone="bad">Fell</Badge>}
      </>
    ),
    action: <StarButton siteId={siteId} query={star.query} starId={star.id} />,
    figures: star,
    href: `${hrefOf(address, { star: star.id })}#starred`,
  }));
  return (
    <Card
      id="starred"
      title="Starred queries"
      description="Choose one to see its position over time. A fall becomes a red flag in the next briefing."
      flush
    >
      <FiguresTable label="Starred queries" heading="Query" metrics={searchMetrics} rows={rows} />
      <PositionChart view={view} star={chosen} />
    </Card>
  );
}
