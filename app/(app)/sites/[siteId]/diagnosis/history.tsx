import type { ReactNode } from 'react';
import { EventTable } from '@/components/diagnosis/event-table';
import { WeekTable } from '@/components/diagnosis/week-table';
import { hrefOf, type Address } from '@/components/report/address';
import { ChartFrame } from '@/components/report/chart-frame';
import { DownloadLink } from '@/components/report/download-link';
import { metricDisplay } from '@/lib/analysis/metric-display';
import { Card } from '@/components/ui/card';
import { Segmented } from '@/components/ui/segmented';
import { watchedMetrics } from '@/lib/traffic/pure/anomalies/daily-series';
import { formatCount } from '@/lib/analysis/format';
import { chartedRows } from '@/lib/analysis/trend-rows';
import { load } from '@/lib/accounts/sign-in/session';
import { listAnomalies, listWeeks } from '@/lib/traffic/diagnosis/list-anomalies';
import { getTrendSums } from '@/lib/traffic/reports/get-trend';
import type { ScopeInput } from '@/lib/traffic/reports/scope';
import { getTimeline } from '@/lib/traffic/timeline/get-timeline';

const EVENTS_SHOWN = 25;
const WEEKS_SHOWN = 12;

/** The subject's whole history in one metric: its chart, the events found in it, and the plain weekly view. */
export async function History({
  source,
  address,
  subject,
}: {
  source: ScopeInput & { siteId: string };
  address: Address;
  subject: string;
}): Promise<ReactNode> {
  const [trend, anomalies, { markers }] = await Promise.all([
    load(getTrendSums, source),
    load(listAnomalies, { ...source, limit: 1000 }),
    load(getTimeline, source),
  ]);
  const available = watchedMetrics.filter((name) => chartedRows(trend.rows, name, null).length > 0);
  const metric = available.find((name) => name === address.query.metric) ?? available[0];
  if (!metric) return null;

  const weeks = await load(listWeeks, { ...source, metric, limit: WEEKS_SHOWN });
  const marks = anomalies.data
    .filter((event) => event.metric === metric && !event.cluster)
    .map(({ start, end, direction, actual, expected }) => ({
      start,
      end,
      kind: direction,
      label: `${formatCount(actual)} over this ${direction}, where ${formatCount(expected)} were expected`,
    }));
  const choices = available.map((name) => ({
    label: metricDisplay[name].label,
    href: hrefOf(address, { metric: name }),
    isCurrent: name === metric,
  }));
  return (
    <>
      <Card
        title="History"
        description="Drag the ends of the bar under the chart to zoom."
        actions={<Segmented label="Metric" choices={choices} />}
        flush
      >
        <ChartFrame trend={trend.rows} coverage={null} metric={metric} marks={[...markers, ...marks]} />
      </Card>
      <Card
        id="events"
        title="Drops, spikes and shifts"
        description={`Judged against each series’ own ups and downs. Newest first${anomalies.data.length > EVENTS_SHOWN ? '; the download has the older ones too' : ''}.`}
        actions={<DownloadLink source={source} table="anomalies" />}
        flush
      >
        <EventTable events={anomalies.data.slice(0, EVENTS_SHOWN)} address={address} subject={subject} />
      </Card>
      {weeks.data.length > 0 && (
        <Card
          title="Week by week"
          description="The plain view: each week’s change against two standard deviations of all earlier changes."
          actions={<DownloadLink source={{ ...source, metric }} table="weeks" />}
          flush
        >
          <WeekTable weeks={weeks.data} label={metricDisplay[metric].label} />
        </Card>
      )}
    </>
  );
}
