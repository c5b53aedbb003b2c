import type { ReactNode } from 'react';
import { StackedChart, Swatch } from '@/components/chart/stacked-chart';
import { hrefOf, type Address, type Query } from '@/components/report/address';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount, formatDate, formatPercent } from '@/lib/analysis/format';
import type { ExportedIndexing, IndexDay, IndexSummary } from '@/lib/health/index-status/get-index-summary';
import type { ReasonCount } from '@/lib/health/pure/index-status/tally';

/** The list of pages, narrowed by these filters alone. */
const listHref = ({ path }: Address, query: Query): string => `${hrefOf({ path, query })}#pages`;

export function IndexFigures({ summary, address }: { summary: IndexSummary; address: Address }): ReactNode {
  const { indexed, notIndexed, indexedShare, unchecked, canonicalsOverruled, sitemap } = summary;
  const hasVerdicts = indexedShare !== null;
  const figures = [
    {
      label: 'Indexed',
      value: formatPercent(indexedShare),
      detail: `${formatCount(indexed)} of ${formatCount(indexed + notIndexed)} checked pages`,
      view: 'indexed',
    },
    {
      label: 'Not indexed',
      value: formatCount(hasVerdicts ? notIndexed : null),
      detail: unchecked > 0 ? `${formatCount(unchecked)} more not checked yet` : 'Every known page is checked',
      view: 'missing',
    },
    {
      label: 'Other canonical',
      value: formatCount(hasVerdicts ? canonicalsOverruled : null),
      detail: 'Google overruled the declared one',
      view: 'canonical',
    },
    {
      label: 'Never shown',
      value: formatCount(sitemap.neverSeen),
      detail: sitemap.pages === null ? 'No sitemap read yet' : `of ${formatCount(sitemap.pages)} in the sitemap`,
      view: 'unseen',
    },
  ];
  return (
    <div className="grid grid-cols-2 gap-px overflow-hidden rounded-lg border bg-line lg:grid-cols-4">
      {figures.map(({ label, value, detail, view }) => (
        <Link
          key={label}
          href={listHref(address, { view })}
          className="bg-surface p-4 -outline-offset-2 hover:bg-sunken"
        >
          <span className="block text-xs font-medium text-muted">{label}</span>{' '}
          <span className="mt-1 block text-2xl font-semibold tracking-tight tabular-nums">{value}</span>{' '}
          <span className="block text-xs text-muted">{detail}</span>
        </Link>
      ))}
    </div>
  );
}

const layers = [
  { label: 'Indexed', color: 'var(--color-accent)' },
  { label: 'Not indexed', color: 'var(--color-caution)' },
];

export function IndexChart({ label, days }: { label: string; days: IndexDay[] }): ReactNode {
  if (days.length < 2) return null;
  const points = days.map(({ date, indexed, notIndexed }) => ({
    start: date,
    end: date,
    parts: [indexed, notIndexed],
  }));
  return (
    <div className="pb-2">
      <p className="flex gap-4 px-4 pb-1 text-xs text-muted">
        {layers.map((layer) => (
          <span key={layer.label}>
            <Swatch color={layer.color} />
            {layer.label}
          </span>
        ))}
      </p>
      <StackedChart label={label} layers={layers} points={points} isAveraged height={160} />
    </div>
  );
}

/** With an address, each reason opens its pages. */
export function ReasonTable({
  label,
  reasons,
  address,
}: {
  label: string;
  reasons: ReasonCount[];
  address?: Address;
}): ReactNode {
  return (
    <Table label={label}>
      <thead>
        <tr>
          <HeadCell>Reason</HeadCell>
          <HeadCell numeric>Pages</HeadCell>
        </tr>
      </thead>
      <tbody>
        {reasons.map(({ reason, pages, advice, isOftenMeant }) => (
          <tr key={reason} className={address?.query.reason === reason ? 'bg-accent/10' : ''}>
            <Cell className="wrap-anywhere">
              {address ? (
                <Link href={listHref(address, { reason })} className="font-medium hover:text-accent">
                  {reason}
                </Link>
              ) : (
                <span className="font-medium">{reason}</span>
              )}{' '}
              {isOftenMeant && <Badge>Often on purpose</Badge>}
              <p className="text-muted">{advice}</p>
            </Cell>
            <Cell numeric className="align-top">
              {formatCount(pages)}
            </Cell>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

export function ClusterShares({ clusters, address }: Pick<IndexSummary, 'clusters'> & { address: Address }): ReactNode {
  return (
    <Card title="By cluster" flush>
      <Table label="Index status by cluster">
        <thead>
          <tr>
            <HeadCell>Cluster</HeadCell>
            <HeadCell numeric>Checked</HeadCell>
            <HeadCell numeric>Indexed</HeadCell>
          </tr>
        </thead>
        <tbody>
          {clusters.map(({ id, name, indexed, notIndexed, indexedShare, reasons }) => (
            <tr key={id} className={`align-top ${address.query.cluster === id ? 'bg-accent/10' : ''}`}>
              <Cell className="wrap-anywhere">
                <Link href={listHref(address, { cluster: id, view: 'all' })} className="font-medium hover:text-accent">
                  {name}
                </Link>
                {reasons.map(({ reason, pages }) => (
                  <Link
                    key={reason}
                    href={listHref(address, { cluster: id, reason })}
                    className="block py-0.5 text-muted hover:text-accent"
                  >
                    {reason}: {formatCount(pages)}
                  </Link>
                ))}
              </Cell>
              <Cell numeric>{formatCount(indexed + notIndexed)}</Cell>
              <Cell numeric>{formatPercent(indexedShare)}</Cell>
            </tr>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}

export function ExportCard({ report }: { report: ExportedIndexing }): ReactNode {
  const { asOf, scope, indexed, notIndexed, indexedShare, reasons, days } = report;
  return (
    <Card
      title="Page indexing export"
      description={`Google’s own counts for the whole property${scope ? ` (${scope})` : ''} on ${formatDate(asOf)}. They include old addresses and copies, so the share is seldom near 100%.`}
      flush
    >
      <p className="px-4 pb-3 tabular-nums">
        <span className="mr-2 text-2xl font-semibold tracking-tight">{formatPercent(indexedShare)}</span>{' '}
        <span className="text-[13px] text-muted">
          {formatCount(indexed)} indexed, {formatCount(notIndexed)} not indexed
        </span>
      </p>
      <IndexChart label="Pages in the export" days={days} />
      {reasons.length > 0 && <ReasonTable label="Reasons in the export" reasons={reasons} />}
    </Card>
  );
}
