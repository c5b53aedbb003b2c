'use client';

import { useState, type ReactNode } from 'react';
import { useAnswer } from '@/components/client/use-answer';
import { hrefOf, type Address, type Query } from '@/components/report/address';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import { formatCount, formatPercent } from '@/lib/analysis/format';
import type { Dimension } from '@/lib/analysis/segments';
import type { BreakdownList, BreakdownRow } from '@/lib/traffic/filters/list-breakdown';

const ROWS_AT_FIRST = 8;

const lists: Record<Dimension, string> = { country: 'Countries', device: 'Devices', channel: 'Channels' };

interface Props {
  siteId: string;
  by: Dimension;
  /** The period and the filters of the figures around it. */
  view: Query;
  address: Address;
}

function Rows({ rows, by, address }: Pick<Props, 'by' | 'address'> & { rows: BreakdownRow[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const metric = (['clicks', 'sessions', 'views'] as const).find((name) => rows[0]![name] !== null) ?? 'clicks';
  const total = rows.reduce((sum, row) => sum + (row[metric] ?? 0), 0);
  return (
    <>
      <p className="mb-1 text-right text-xs text-muted">
        <span className="capitalize">{metric}</span> and share
      </p>
      <ul className="grid grid-cols-1 gap-1">
        {(showsAll ? rows : rows.slice(0, ROWS_AT_FIRST)).map(({ value, name, [metric]: count }) => (
          <li key={name} className="flex items-center gap-3">
            <div className="relative min-w-0 flex-1">
              <div
                className="absolute inset-y-0 rounded bg-accent/10"
                style={{ width: `${total && (100 * (count ?? 0)) / total}%` }}
              />
              {value ? (
                <Link
                  href={hrefOf(address, { [by]: value })}
                  title={`Show only ${name}`}
                  className="relative block truncate px-2 py-1 hover:text-accent hover:underline"
                >
                  {name}
                </Link>
              ) : (
                <span className="relative block px-2 py-1 text-muted">{name}</span>
              )}
            </div>
            <span className="tabular-nums">{count === null ? '–' : formatCount(count)}</span>
            <span className="w-14 text-right text-muted tabular-nums">
              {count === null || total === 0 ? '–' : formatPercent(count / total)}
            </span>
          </li>
        ))}
      </ul>
      {!showsAll && rows.length > ROWS_AT_FIRST && (
        <Button variant="quiet" className="mt-2" onClick={() => setShowsAll(true)}>
          Show all {rows.length}
        </Button>
      )}
    </>
  );
}

/** Loads after the page, so that the dashboard never waits for it. A click on a row filters by it. */
export function BreakdownCard({ siteId, by, view, address }: Props): ReactNode {
  const path = `/sites/${siteId}/${lists[by].toLowerCase()}`;
  const { answer, error } = useAnswer<BreakdownList>(hrefOf({ path, query: view }, { limit: '300' }));
  const isAnswered = answer?.coverage.search ?? answer?.coverage.visits;
  return (
    <Card title={lists[by]}>
      <ErrorNotice message={error} />
      {!answer && !error && (
        <div role="status" aria-label="Loading" className="h-28 animate-pulse rounded bg-line/60" />
      )}
      {answer && answer.data.length > 0 && <Rows rows={answer.data} by={by} address={address} />}
      {answer?.data.length === 0 && (
        <p className="text-muted">{isAnswered ? 'No traffic in this period.' : answer.notes[0]?.message}</p>
      )}
    </Card>
  );
}
