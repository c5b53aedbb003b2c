import type { ReactNode } from 'react';
import { hrefOf, type Address } from '@/components/report/address';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import type { SiteEvent } from '@/lib/traffic/pure/anomalies/explain-anomalies';
import { formatCount, formatDate, formatPeriod, listOf } from '@/lib/analysis/format';

function remark({ doubt, coincidesWith, during }: SiteEvent): string {
  const remarks = [
    during.length > 0 && `This is more than ${listOf(during)} would explain.`,
    coincidesWith.length > 0 &&
      `Began during Google’s ${listOf(coincidesWith)}. That is a coincidence in time, not proof of cause.`,
  ];
  return doubt?.message ?? remarks.filter(Boolean).join(' ');
}

export function EventTable({
  events,
  address,
  subject,
}: {
  events: SiteEvent[];
  address: Address;
  subject: string;
}): ReactNode {
  if (events.length === 0)
    return <NoRows>Nothing stands out from the usual ups and downs, or from what holidays explain.</NoRows>;
  return (
    <Table label="Events">
      <thead>
        <tr>
          {['When', 'What', 'Where', 'Over?'].map((label) => (
            <HeadCell key={label}>{label}</HeadCell>
          ))}
          {['Expected', 'Actual'].map((label) => (
            <HeadCell key={label} numeric>
              {label}
            </HeadCell>
          ))}
          <HeadCell>Note</HeadCell>
        </tr>
      </thead>
      <tbody className="align-top">
        {events.map((event) => {
          const { start, end, metric, direction, isLasting, endedOn, cluster, doubt } = event;
          const href = hrefOf(address, {
            start,
            end,
            cause: undefined,
            metric,
            ...(cluster && { cluster: cluster.id }),
          });
          return (
            <tr key={[cluster?.id, metric, start].join()}>
              <Cell className="whitespace-nowrap">
                <Link href={href} className="link">
                  {formatPeriod(event)}
                </Link>
              </Cell>
              <Cell>
                <Badge tone={doubt ? 'neutral' : direction === 'drop' ? 'bad' : 'good'}>
                  {isLasting
                    ? `Lasting ${direction === 'drop' ? 'drop' : 'rise'}`
                    : direction === 'drop'
                      ? 'Drop'
                      : 'Spike'}{' '}
                  in {metric}
                </Badge>
              </Cell>
              <Cell className="max-w-48 truncate">{cluster?.name ?? subject}</Cell>
              <Cell className="whitespace-nowrap">{endedOn ? `Ended ${formatDate(endedOn)}` : 'Not yet'}</Cell>
              <Cell numeric>{formatCount(event.expected)}</Cell>
              <Cell numeric>{formatCount(event.actual)}</Cell>
              <Cell className="w-2/5 min-w-64 text-muted">{remark(event)}</Cell>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
