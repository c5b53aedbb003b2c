'use client';

import type { ReactNode } from 'react';
import { useAnswer } from '@/components/client/use-answer';
import { hrefOf, type Address, type Query } from '@/components/report/address';
import { Change } from '@/components/report/change';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { ErrorNotice } from '@/components/ui/notice';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatPeriod } from '@/lib/analysis/format';
import { formatMetric, metricDisplay, searchMetrics } from '@/lib/analysis/metric-display';
import type { List } from '@/lib/platform/list';
import type { EngineRow } from '@/lib/traffic/filters/list-search-engines';

interface Props {
  siteId: string;
  /** The period and the filters of the figures around it. */
  view: Query;
  address: Address;
}

/** Google beside Bing. A click on one shows the whole dashboard for it. */
export function EnginesCard({ siteId, view, address }: Props): ReactNode {
  const { answer, error } = useAnswer<List<EngineRow>>(
    hrefOf({ path: `/sites/${siteId}/search-engines`, query: view }),
  );
  return (
    <Card
      flush={Boolean(answer)}
      title="Search engines"
      description="Each counts in its own way, so they are never added."
    >
      <ErrorNotice message={error} />
      {!answer && !error && (
        <div role="status" aria-label="Loading" className="h-28 animate-pulse rounded bg-line/60" />
      )}
      {answer && (
        <Table label="Search engines">
          <thead>
            <tr>
              <HeadCell>Search engine</HeadCell>
              {searchMetrics.map((metric) => (
                <HeadCell key={metric} numeric>
                  {metricDisplay[metric].label}
                </HeadCell>
              ))}
            </tr>
          </thead>
          <tbody>
            {answer.data.map((row) => (
              <tr key={row.value} className="border-t">
                <Cell className="min-w-40">
                  <Link
                    href={hrefOf(address, { provider: row.value === 'bing' ? row.value : undefined })}
                    className="font-medium hover:text-accent hover:underline"
                  >
                    {row.name}
                  </Link>
                  <div className="text-xs text-muted">
                    {row.coverage ? formatPeriod(row.coverage) : row.notes[0]?.message}
                  </div>
                </Cell>
                {searchMetrics.map((metric) => (
                  <Cell key={metric} numeric>
                    <div>{formatMetric(metric, row[metric])}</div>
                    <Change figures={row} metric={metric} />
                  </Cell>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </Card>
  );
}
