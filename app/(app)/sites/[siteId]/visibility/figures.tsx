import type { ReactNode } from 'react';
import { hrefOf } from '@/components/report/address';
import { DataNotes } from '@/components/report/data-notes';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { ScorePanel } from '@/components/visibility/score-panel';
import { RankingTable, StandingTable } from '@/components/visibility/standing-table';
import { intervalOf } from '@/lib/analysis/intervals';
import { daysEnding } from '@/lib/analysis/periods';
import { engineLabel } from '@/lib/visibility/pure/labels';
import { load } from '@/lib/accounts/sign-in/session';
import { getMetrics, type VisibilityMetrics } from '@/lib/visibility/reports/get-metrics';
import { getRankings } from '@/lib/visibility/reports/get-rankings';
import type { VisibilityView } from './visibility-frame';

/** Weekly scans need a quarter to show a line. */
const CHART_DAYS = 91;

export async function Headline({
  view: { scope, address },
  metrics,
}: {
  view: VisibilityView;
  metrics: VisibilityMetrics;
}): Promise<ReactNode> {
  const quarter = daysEnding(scope.end, CHART_DAYS);
  const [isWider, interval] = [quarter.start < scope.start, intervalOf(address.query.interval)];
  const { series, marks } =
    isWider || interval !== 'day' ? await load(getMetrics, { ...scope, ...(isWider && quarter), interval }) : metrics;
  const { totals, change, notes, start, end } = metrics;
  const rereading = notes.find(({ code }) => code === 'rereading');
  return (
    <>
      {rereading && <Notice tone="warn">{rereading.message}</Notice>}
      <ScorePanel {...{ totals, change, series, marks }} period={{ start, end }} />
      <DataNotes notes={notes.filter(({ code }) => code !== 'rereading' && code !== 'sample')} />
    </>
  );
}

export async function Ranking({ view, actions }: { view: VisibilityView; actions?: ReactNode }): Promise<ReactNode> {
  const { data } = await load(getRankings, view.scope);
  const description =
    data.length > 1
      ? 'By how often the answers name each brand. The pale band is the 95% interval.'
      : 'Add competitors to see whom assistants name instead.';
  return (
    <Card title="Competitor ranking" description={description} actions={actions} flush>
      <RankingTable rows={data} />
    </Card>
  );
}

export function ByEngine({ view, metrics }: { view: VisibilityView; metrics: VisibilityMetrics }): ReactNode {
  const rows = metrics.engines.map((row) => ({
    ...row,
    key: row.engine,
    label: engineLabel(row.engine),
    href: hrefOf(view.address, { engine: row.engine }),
  }));
  return (
    <Card title="By engine" description="An API’s answers can differ from those of the same vendor’s app." flush>
      <StandingTable label="By engine" heading="Engine" rows={rows} extras={['citationRate']} />
    </Card>
  );
}
