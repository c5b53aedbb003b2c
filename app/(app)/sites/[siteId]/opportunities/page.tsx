import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { AdviceText } from '@/components/diagnosis/advice-text';
import { CtrCurveBars } from '@/components/diagnosis/ctr-curve-bars';
import { OpportunityTable } from '@/components/diagnosis/opportunity-table';
import { SetAsideTable } from '@/components/diagnosis/set-aside-table';
import { filterQuery, hrefOf } from '@/components/report/address';
import { DataNotes } from '@/components/report/data-notes';
import { DownloadLink } from '@/components/report/download-link';
import { NoRows, Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { PageBody } from '@/components/shell/page-body';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { Segmented } from '@/components/ui/segmented';
import { formatCount } from '@/lib/analysis/format';
import {
  opportunityKinds,
  opportunityLabels,
  type OpportunityKind,
} from '@/lib/traffic/pure/opportunities/opportunity';
import { listPageOpportunities } from '@/lib/advice/opportunities/list-page-opportunities';
import { loadLive } from '../load-view';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Opportunities' };

const descriptions: Record<OpportunityKind, string> = {
  striking_distance: 'Non-brand queries at positions 4 to 20, where a few places would bring many more clicks.',
  low_ctr: 'First-page pages that get under half your usual CTR for their position. A better title may be enough.',
  decay: 'Pages that have lost 30% of their clicks or more, or vanished, without moving to a new address.',
  cannibalisation: 'Non-brand queries for which Google cannot settle on one of your pages.',
};

export default async function OpportunitiesPage(props: SitePageProps): Promise<ReactNode> {
  const { kind: chosen, cursor, cluster } = await props.searchParams;
  const kind = opportunityKinds.find((name) => name === chosen);
  const live = await loadLive(props, '/opportunities', listPageOpportunities, {
    kind,
    cluster,
    cursor,
    limit: ROWS_PER_PAGE,
  });
  if ('instead' in live) return live.instead;
  const { answer: list, address, siteId } = live;
  const period = { start: list.start, end: list.end, compare: address.query.compare, ...filterQuery(address.query) };
  const choices = [undefined, ...opportunityKinds].map((name) => ({
    label: name ? `${opportunityLabels[name]} ${list.unavailable[name] ? '' : formatCount(list.counts[name])}` : 'All',
    href: hrefOf(address, { kind: name, cursor: undefined }),
    isCurrent: name === kind,
  }));
  return (
    <PageBody>
      <PageHeader
        title="Opportunities"
        description="The pages where more clicks are within reach, and what to do on each."
        actions={live.rangePicker}
      />
      {live.filterBar}
      {list.warnings.map((warning) => (
        <Notice key={warning.title} tone="bad">
          <div className="grid gap-1">
            <strong className="font-semibold">{warning.title}</strong>
            <AdviceText advice={warning} isMuted={false} />
          </div>
        </Notice>
      ))}
      <div className="flex">
        <Segmented label="Kind" choices={choices} />
      </div>
      <DataNotes notes={list.notes} />
      <Card
        title={kind ? opportunityLabels[kind] : 'All opportunities'}
        description={
          kind
            ? descriptions[kind]
            : 'Gains are estimates. Where revenue or key events are known, pages whose visits earn more come first.'
        }
        actions={<DownloadLink source={{ siteId, ...period, cluster, kind }} table="opportunities" />}
        flush
      >
        {list.data.length > 0 ? (
          <OpportunityTable
            siteId={siteId}
            rows={list.data}
            site={{ path: `/sites/${siteId}`, query: period }}
            currency={list.currency}
          />
        ) : (
          <NoRows>{(kind && list.unavailable[kind]) ?? 'None found in this period.'}</NoRows>
        )}
        <Pager address={address} nextCursor={list.nextCursor} />
      </Card>
      {list.setAside.length > 0 && !kind && !cursor && (
        <Card
          title="Ruled out"
          description="These are often seen, but work on a page is unlikely to win clicks from them."
          flush
        >
          <SetAsideTable rows={list.setAside} />
        </Card>
      )}
      {!list.unavailable.striking_distance && (
        <Card
          title="Your CTR by position"
          description={
            <>
              The curve behind the estimates, fitted to your own queries without{' '}
              <Can otherwise="brand queries">
                <Link href={`/sites/${siteId}/settings#brand`} className="link underline">
                  brand queries
                </Link>
              </Can>
              .
            </>
          }
        >
          <CtrCurveBars curve={list.curve} />
        </Card>
      )}
    </PageBody>
  );
}
