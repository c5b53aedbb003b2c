import type { ReactNode } from 'react';
import { hrefOf, type Address } from '@/components/report/address';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount, formatDate, formatPercent, formatPosition, formatSigned } from '@/lib/analysis/format';
import { opportunityLabels, type NamedPage, type Opportunity } from '@/lib/traffic/pure/opportunities/opportunity';

function Subject({ row, site }: { row: Opportunity; site: Address }): ReactNode {
  const link = (path: string, label: string, query = {}): ReactNode => (
    <Link href={hrefOf({ ...site, path: site.path + path }, query)} className="hover:text-accent hover:underline">
      {label}
    </Link>
  );
  const page = ({ id, label }: NamedPage): ReactNode => link(`/pages/${id}`, label);

  function detail(): ReactNode {
    switch (row.kind) {
      case 'striking_distance':
        return (
          <>
            If it reached position {row.targetPosition}
            {row.page && <> · {page(row.page)}</>}
          </>
        );
      case 'low_ctr':
        return `CTR is ${formatPercent(row.clicks / row.impressions)}, where you usually get ${formatPercent(row.usualCtr)}`;
      case 'decay':
        return `${row.hasVanished ? 'No longer shown. ' : ''}Had ${formatCount(row.earlierClicks)} clicks in as many days to ${formatDate(row.earlierEnd)}`;
      case 'cannibalisation':
        return row.pages.map((rival) => (
          <div key={rival.id}>
            {page(rival)} · {formatPercent(rival.share)} of impressions, position {formatPosition(rival.position)}
          </div>
        ));
    }
  }
  return (
    <>
      <div className="font-medium">
        {'query' in row ? link('/diagnosis', row.query, { query: String(row.queryId) }) : page(row.page)}
      </div>
      <div className="text-xs text-muted">{detail()}</div>
    </>
  );
}

/** `site` is the site's path, with the period to carry along. */
export function OpportunityTable({ rows, site }: { rows: Opportunity[]; site: Address }): ReactNode {
  return (
    <Table label="Opportunities">
      <thead>
        <tr>
          <HeadCell>Query or page</HeadCell>
          {['Estimated gain', 'Clicks', 'Impressions', 'Position'].map((label) => (
            <HeadCell key={label} numeric>
              {label}
            </HeadCell>
          ))}
          <HeadCell numeric>Kind</HeadCell>
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index} className="hover:bg-sunken/50">
            <Cell className="w-1/2 min-w-52 wrap-anywhere">
              <Subject row={row} site={site} />
            </Cell>
            <Cell numeric className="font-semibold">
              {formatSigned(row.estimatedClicks)}
            </Cell>
            <Cell numeric>{formatCount(row.clicks)}</Cell>
            <Cell numeric>{formatCount(row.impressions)}</Cell>
            <Cell numeric>{formatPosition(row.position)}</Cell>
            <Cell numeric>
              <Badge>{opportunityLabels[row.kind]}</Badge>
            </Cell>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
