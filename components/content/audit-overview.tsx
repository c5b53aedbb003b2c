import type { ReactNode } from 'react';
import { hrefOf, type Address } from '@/components/report/address';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount, formatDate, plural } from '@/lib/analysis/format';
import type { AuditSummary, Tally } from '@/lib/health/audit/get-audit';
import { PriorityBadge } from './suggestion-list';

export function AuditFigures({ audit: { totals, traffic, pagesChecked, since } }: { audit: AuditSummary }): ReactNode {
  const figures = [
    {
      label: 'Pages checked',
      value: pagesChecked,
      detail: `Problems on ${formatCount(totals.pages)} addresses, errors included`,
    },
    {
      label: 'Problems',
      value: totals.problems,
      detail: `${formatCount(totals.high)} high, ${formatCount(totals.medium)} medium, ${formatCount(totals.low)} low`,
    },
    {
      label: 'Traffic at stake',
      value: totals.traffic,
      detail: traffic ? `${traffic.metric} on pages with problems` : 'No figures by page yet',
    },
    since
      ? {
          label: `Fixed since ${formatDate(since.at, { year: false })}`,
          value: since.fixed,
          detail: plural(since.added, 'new problem'),
        }
      : { label: 'Could not check', value: totals.unchecked, detail: 'Not counted as problems' },
  ];
  return (
    <dl className="grid grid-cols-2 gap-px overflow-hidden rounded-lg border bg-line lg:grid-cols-4">
      {figures.map(({ label, value, detail }) => (
        <div key={label} className="bg-surface p-4">
          <dt className="text-xs font-medium text-muted">{label}</dt>
          <dd className="mt-1 text-2xl font-semibold tracking-tight tabular-nums">{formatCount(value)}</dd>
          <dd className="text-xs text-muted">{detail}</dd>
        </div>
      ))}
    </dl>
  );
}

interface Props {
  title: string;
  /** The query parameter that a row sets. */
  filter: 'check' | 'cluster';
  rows: (Tally & { id: string; name: string; severity?: AuditSummary['checks'][number]['severity'] })[];
  address: Address;
}

export function TallyCard({ title, filter, rows, address }: Props): ReactNode {
  return (
    <Card title={title} flush>
      <Table label={title}>
        <thead>
          <tr>
            <HeadCell>{filter === 'check' ? 'Problem' : 'Cluster'}</HeadCell>
            <HeadCell numeric>Found</HeadCell>
            <HeadCell numeric>Pages</HeadCell>
            <HeadCell numeric>At stake</HeadCell>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ id, name, severity, problems, pages, traffic }) => {
            const isCurrent = address.query[filter] === id;
            const href = hrefOf(address, {
              [filter]: isCurrent ? undefined : id,
              view: undefined,
              problem: undefined,
              cursor: undefined,
            });
            return (
              <tr key={id} className={isCurrent ? 'bg-accent/10' : ''}>
                <Cell className="py-1.5!">
                  <Link
                    href={`${href}#findings`}
                    aria-current={isCurrent}
                    className="flex items-center gap-2 wrap-anywhere hover:text-accent"
                  >
                    {severity && (
                      <span className="flex w-15 shrink-0">
                        <PriorityBadge priority={severity} />
                      </span>
                    )}
                    {name}
                  </Link>
                </Cell>
                <Cell numeric>{formatCount(problems)}</Cell>
                <Cell numeric>{formatCount(pages || null)}</Cell>
                <Cell numeric>{formatCount(traffic)}</Cell>
              </tr>
            );
          })}
        </tbody>
      </Table>
    </Card>
  );
}
