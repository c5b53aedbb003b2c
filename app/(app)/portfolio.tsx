import { Plug, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { FirstSteps } from '@/components/portfolio/first-steps';
import { PortfolioList } from '@/components/portfolio/portfolio-list';
import type { Query } from '@/components/report/address';
import { PageBody } from '@/components/shell/page-body';
import { ExploreSample } from '@/components/sites/explore-sample';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import { getPortfolio, PORTFOLIO_PAGE } from '@/lib/agency/portfolio/get-portfolio';
import { BadAddress } from './sites/[siteId]/load-view';

export async function Portfolio({ query: { search, cursor } }: { query: Query }): Promise<ReactNode> {
  const portfolio = await tryLoad(getPortfolio, { search, cursor });
  if (portfolio instanceof Error) return <BadAddress message={portfolio.message} path="/" />;
  const actions = (
    <Can>
      <ButtonLink href="/sites/new" variant="primary">
        <Plus aria-hidden /> Add a site
      </ButtonLink>
      <ButtonLink href="/google">
        <Plug aria-hidden /> Connect Google
      </ButtonLink>
      {!portfolio.hasSample && <ExploreSample />}
    </Can>
  );
  if (portfolio.total === 0) {
    const forClients = <EmptyState title="No sites yet">Sites appear here once they are shared with you.</EmptyState>;
    return (
      <PageBody narrow>
        <Can otherwise={forClients}>
          <FirstSteps actions={actions} />
        </Can>
      </PageBody>
    );
  }
  return (
    <PageBody>
      <PageHeader title="Portfolio" actions={actions} />
      <PortfolioList
        portfolio={portfolio}
        address={{ path: '/', query: { search, cursor } }}
        pageSize={PORTFOLIO_PAGE}
      />
    </PageBody>
  );
}
