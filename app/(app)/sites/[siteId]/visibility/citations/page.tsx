import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { hrefOf } from '@/components/report/address';
import { Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CitedPageTable, DomainTable } from '@/components/visibility/citation-tables';
import { plural } from '@/lib/analysis/format';
import { load } from '@/lib/accounts/sign-in/session';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { listCitedDomains, listCitedPages } from '@/lib/visibility/reports/list-citations';
import type { SitePageProps } from '../../page-props';
import { VisibilityFrame, type VisibilityView } from '../visibility-frame';

export const metadata: Metadata = { title: 'Citations' };

const TOP_DOMAINS = 15;

async function Citations({ siteId, scope, address, at }: VisibilityView): Promise<ReactNode> {
  const { domain, cursor } = address.query;
  // A snapshot may link to a cluster that has since been deleted.
  const clusters = [...(await load(listClusters, { siteId })).data, { id: 'unclustered', name: 'no cluster' }];
  const cluster = clusters.find(({ id }) => id === address.query.cluster);
  const [domains, pages] = await Promise.all([
    load(listCitedDomains, { ...scope, limit: TOP_DOMAINS }),
    load(listCitedPages, {
      ...scope,
      domain: domain?.slice(0, 253).replaceAll('\0', ''),
      cluster: cluster?.id,
      cursor,
      limit: ROWS_PER_PAGE,
    }),
  ]);
  const narrowed = cluster ? `Your pages in ${cluster.name}.` : domain && `On ${domain}.`;
  return (
    <>
      {!narrowed && (
        <Card
          title="Most cited domains"
          description={`Of ${plural(domains.answers, 'answer')} with known sources, how many cite each.`}
          flush
        >
          <DomainTable list={domains} hrefOf={(name) => hrefOf(at('/citations'), { domain: name })} />
        </Card>
      )}
      <Card
        title="Cited pages"
        description={narrowed}
        actions={narrowed && <ButtonLink href={hrefOf(at('/citations'))}>Show all</ButtonLink>}
        flush
      >
        <CitedPageTable siteId={siteId} list={pages} />
        <Pager address={address} nextCursor={pages.nextCursor} />
      </Card>
    </>
  );
}

export default function CitationsPage(props: SitePageProps): ReactNode {
  return (
    <VisibilityFrame {...props} section="/citations" prompts="all">
      {(view) => <Citations {...view} />}
    </VisibilityFrame>
  );
}
