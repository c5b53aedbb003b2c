import type { ReactNode } from 'react';
import type { Address } from '@/components/report/address';
import { ListControls, NoRows, Pager } from '@/components/report/list-controls';
import { Card } from '@/components/ui/card';
import { formatCount, plural } from '@/lib/analysis/format';
import type { Portfolio } from '@/lib/agency/portfolio/get-portfolio';
import { portfolioColumns, PortfolioRow } from './portfolio-row';

interface Props {
  portfolio: Portfolio;
  address: Address;
  pageSize: number;
}

export function PortfolioList({ portfolio, address, pageSize }: Props): ReactNode {
  const { data, nextCursor, total, needingAttention: needing } = portfolio;
  return (
    <Card
      title={plural(total, 'site')}
      description={
        needing > 0 && `${formatCount(needing)} ${needing === 1 ? 'needs' : 'need'} attention, most pressing first.`
      }
      actions={total > 1 && <ListControls address={address} noun="sites" hasChange={false} />}
      flush
    >
      <div
        aria-hidden
        className={`hidden gap-x-4 border-t px-4 py-2 text-xs font-medium text-muted md:grid ${portfolioColumns}`}
      >
        <span>Site</span>
        <span>Search clicks</span>
        <span>Top finding</span>
        <span className="max-lg:hidden">Data</span>
      </div>
      <ul aria-label="Sites">
        {data.map((site) => (
          <PortfolioRow key={site.id} site={site} />
        ))}
      </ul>
      {data.length === 0 && <NoRows>No site matches.</NoRows>}
      <Pager address={address} nextCursor={nextCursor} pageSize={pageSize} />
    </Card>
  );
}
