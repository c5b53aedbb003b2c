import type { ReactNode } from 'react';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount } from '@/lib/analysis/format';
import { setAsideLabels, type SetAside } from '@/lib/traffic/pure/opportunities/opportunity';

export function SetAsideTable({ rows }: { rows: SetAside[] }): ReactNode {
  return (
    <Table label="Ruled out">
      <thead>
        <tr>
          <HeadCell>Query or page, and why</HeadCell>
          <HeadCell numeric>Clicks</HeadCell>
          <HeadCell numeric>Impressions</HeadCell>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ reason, query, page, clicks, impressions }, index) => (
          <tr key={index}>
            <Cell className="w-full wrap-anywhere">
              {[query, page?.label].filter(Boolean).join(' · ')}
              <div className="text-xs text-muted">{setAsideLabels[reason]}</div>
            </Cell>
            <Cell numeric>{formatCount(clicks)}</Cell>
            <Cell numeric>{formatCount(impressions)}</Cell>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
