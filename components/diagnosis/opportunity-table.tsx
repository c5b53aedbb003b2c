import type { ReactNode } from 'react';
import { AddToBoard } from '@/components/actions/add-to-board';
import { hrefOf, type Address } from '@/components/report/address';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import type { AdvisedPage } from '@/lib/advice/opportunities/list-page-opportunities';
import { formatCount, formatMoney, formatPosition, formatSigned, plural } from '@/lib/analysis/format';
import { opportunityLabels } from '@/lib/traffic/pure/opportunities/opportunity';
import { AdviceText } from './advice-text';

const linkClass = 'hover:text-accent hover:underline';

const within = (site: Address, path: string, query = {}): string => hrefOf({ ...site, path: site.path + path }, query);

const queryHref = (site: Address, queryId: number): string => within(site, '/diagnosis', { query: String(queryId) });

function Queries({ row: { queries, queryCount }, site }: { row: AdvisedPage; site: Address }): ReactNode {
  if (queries.length === 0) return null;
  return (
    <details className="text-xs text-muted">
      <summary className="w-fit cursor-pointer py-1">{plural(queryCount, 'query', 'queries')}</summary>
      <ul className="grid max-w-2xl gap-1">
        {queries.map(({ queryId, query, clicks, impressions, position }) => (
          <li key={queryId} className="flex flex-wrap justify-between gap-x-4">
            <Link href={queryHref(site, queryId)} className={`py-1 text-ink ${linkClass}`}>
              {query}
            </Link>
            <span className="tabular-nums sm:py-1">
              {plural(clicks, 'click')} · {plural(impressions, 'impression')} · position {formatPosition(position)}
            </span>
          </li>
        ))}
        {queryCount > queries.length && <li>and {formatCount(queryCount - queries.length)} more</li>}
      </ul>
    </details>
  );
}

function Gain({ gain, currency }: { gain: AdvisedPage['monthlyGain']; currency: string | null }): ReactNode {
  const { clicks, keyEvents, revenue } = gain;
  return (
    <>
      <div className="font-semibold">{clicks >= 1 ? formatSigned(clicks) : clicks > 0 ? 'Under 1' : 'None'}</div>
      {revenue !== null && revenue >= 1 && <div className="text-xs text-muted">{formatMoney(revenue, currency)}</div>}
      {keyEvents !== null && keyEvents >= 1 && (
        <div className="text-xs text-muted">{plural(Math.round(keyEvents), 'key event')}</div>
      )}
    </>
  );
}

interface Props {
  siteId: string;
  rows: AdvisedPage[];
  /** The site's path, with the period to carry along. */
  site: Address;
  currency: string | null;
}

export function OpportunityTable({ siteId, rows, site, currency }: Props): ReactNode {
  return (
    <Table label="Opportunities">
      <thead>
        <tr>
          <HeadCell>Page, and what to do</HeadCell>
          <HeadCell className="text-right sm:whitespace-nowrap">Clicks a month</HeadCell>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.page?.id ?? row.queries[0]!.query} className="align-top">
            <Cell className="w-full wrap-anywhere">
              <div className="grid max-w-4xl gap-1 py-1">
                <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
                  <Link
                    href={row.page ? within(site, `/pages/${row.page.id}`) : queryHref(site, row.queries[0]!.queryId)}
                    className={`text-sm font-medium ${linkClass}`}
                  >
                    {row.title}
                  </Link>
                  {row.kinds.map((kind) => (
                    <Badge key={kind} tone={kind === row.kind ? 'accent' : 'neutral'}>
                      {opportunityLabels[kind]}
                    </Badge>
                  ))}
                </div>
                <AdviceText advice={row} />
                <Queries row={row} site={site} />
                {row.action && (
                  <AddToBoard
                    siteId={siteId}
                    work={{
                      title: row.title,
                      detail: row.action,
                      opportunity: { page: row.page?.label, clicks: row.monthlyGain.clicks },
                    }}
                  />
                )}
              </div>
            </Cell>
            <Cell numeric className="pt-3">
              <Gain gain={row.monthlyGain} currency={currency} />
            </Cell>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
