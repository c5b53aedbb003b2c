import { History } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Change } from '@/components/report/change';
import { DownloadLink } from '@/components/report/download-link';
import { Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { PageBody } from '@/components/shell/page-body';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { LocalTime } from '@/components/ui/local-time';
import { PageHeader } from '@/components/ui/page-header';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount, formatPeriod, listOf } from '@/lib/analysis/format';
import { surfaceName } from '@/lib/analysis/surface-names';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import { listSnapshots } from '@/lib/traffic/reports/get-snapshot';
import { BadAddress } from '../load-view';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'History' };

export default async function HistoryPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, { cursor }] = await Promise.all([params, searchParams]);
  const sitePath = `/sites/${siteId}`;
  const address = { path: `${sitePath}/history`, query: { cursor } };
  const snapshots = await tryLoad(listSnapshots, { siteId, cursor, limit: ROWS_PER_PAGE });
  if (snapshots instanceof Error) return <BadAddress message={snapshots.message} path={address.path} />;
  return (
    <PageBody>
      <PageHeader
        title="History"
        description="Every analysis is kept as a snapshot, with its clusters and briefing as they were."
      />
      <Card
        title="Snapshots"
        flush
        actions={snapshots.data.length > 0 && <DownloadLink source={{ siteId }} table="snapshots" />}
      >
        {snapshots.data.length === 0 ? (
          <EmptyState icon={<History />} title="No snapshots yet">
            Your first analysis will appear here.
          </EmptyState>
        ) : (
          <Table label="Snapshots">
            <thead>
              <tr>
                <HeadCell>Period</HeadCell>
                <HeadCell>Analyzed</HeadCell>
                {['Clusters', 'Clicks', 'Sessions', 'Briefing'].map((label) => (
                  <HeadCell key={label} numeric>
                    {label}
                  </HeadCell>
                ))}
              </tr>
            </thead>
            <tbody className="whitespace-nowrap">
              {snapshots.data.map((snapshot) => (
                <tr key={snapshot.id}>
                  <Cell>
                    <Link href={`${sitePath}?snapshot=${snapshot.id}`} className="font-medium link">
                      {formatPeriod(snapshot)}
                    </Link>
                    {snapshot.surfaces && (
                      <span className="ml-2 text-muted">{listOf(snapshot.surfaces.map(surfaceName))}</span>
                    )}
                  </Cell>
                  <Cell className="text-muted">
                    <LocalTime moment={snapshot.createdAt} />
                  </Cell>
                  <Cell numeric>{snapshot.clusterCount}</Cell>
                  {(['clicks', 'sessions'] as const).map((metric) => (
                    <Cell key={metric} numeric>
                      {formatCount(snapshot.totals[metric])} <Change figures={snapshot.totals} metric={metric} />
                    </Cell>
                  ))}
                  <Cell numeric>
                    <Link href={`${sitePath}/briefing?snapshot=${snapshot.id}`} className="link">
                      {snapshot.writer === 'claude' ? 'By Claude' : 'Rule-written'}
                    </Link>
                  </Cell>
                </tr>
              ))}
            </tbody>
          </Table>
        )}
        <Pager address={address} nextCursor={snapshots.nextCursor} />
      </Card>
    </PageBody>
  );
}
