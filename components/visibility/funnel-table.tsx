import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import type { Metric } from '@/lib/analysis/figures';
import { formatCount, formatPeriod } from '@/lib/analysis/format';
import { citationsPath } from '@/lib/advice/pure/briefing/evidence-path';
import type { Period } from '@/lib/analysis/periods';
import { coverageOf, type Report } from '@/lib/analysis/report';

const columns = {
  impressions: 'Impressions',
  clicks: 'Clicks',
  keyEvents: 'Conversions',
  aiCitations: 'AI citations',
  aiSessions: 'AI visits',
};

type Column = keyof typeof columns;

/** Each cluster from Google's impressions to visits from assistants. Every column says its own period. */
export function FunnelTable({ siteId, report }: { siteId: string; report: Report }): ReactNode {
  const names = Object.keys(columns) as Column[];
  const rows = [
    ...report.clusters.toSorted((a, b) => (b.clicks ?? 0) - (a.clicks ?? 0)),
    { ...report.unclustered, id: 'unclustered', name: 'Unclustered' },
  ];
  const periodOf = (name: Column): Period | null | undefined =>
    name === 'aiCitations' ? report.citations : coverageOf(report.coverage, name satisfies Metric, 'page');
  const largest = (name: Column): number => Math.max(1, ...rows.map((row) => row[name] ?? 0));
  return (
    <Table label="From search to assistants">
      <thead>
        <tr>
          <HeadCell className="align-top">Cluster</HeadCell>
          {names.map((name) => (
            <HeadCell key={name} numeric className="w-1/6">
              {columns[name]}
              <span className="block text-[10px] font-normal">
                {periodOf(name) ? formatPeriod(periodOf(name)!) : 'No data'}
              </span>
            </HeadCell>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.id}>
            <th scope="row" className="min-w-32 py-2 pr-2 pl-4 text-left font-medium wrap-anywhere">
              {row.name}
            </th>
            {names.map((name) => (
              <Cell key={name} numeric className="py-1!">
                <span className="relative block px-1.5 py-1">
                  <span
                    aria-hidden
                    className="absolute inset-y-0 right-0 rounded bg-accent/10"
                    style={{ width: `${(100 * (row[name] ?? 0)) / largest(name)}%` }}
                  />
                  {name === 'aiCitations' && row.aiCitations ? (
                    <Link href={citationsPath(`/sites/${siteId}`, report.citations!, row.id)} className="link relative">
                      {formatCount(row.aiCitations)}
                    </Link>
                  ) : (
                    formatCount(row[name] ?? null)
                  )}
                </span>
              </Cell>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
