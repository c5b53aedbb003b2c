import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatPercent } from '@/lib/analysis/format';
import { remedyAdvice } from '@/lib/keywords/pure/plan/remedies';
import type { PlannedGroup } from '@/lib/keywords/pure/plan/types';
import { FigureCells, FigureHeads, knownFigures, PagePath, Verdict } from './cells';

export function ConflictCard({ group }: { group: PlannedGroup }): ReactNode {
  const { pages, remedy, basis } = group.conflict!;
  const { title, advice } = remedyAdvice(
    remedy,
    pages.map(({ url }) => url),
  );
  const figures = knownFigures(pages);
  return (
    <Card
      title={group.name}
      description={
        <span className="wrap-anywhere">
          {title}. {advice}
        </span>
      }
      actions={<Verdict value={remedy} />}
      flush
    >
      <Table label={`Pages competing for ${group.name}`}>
        <thead>
          <tr>
            <HeadCell>Page</HeadCell>
            <HeadCell numeric>{basis === 'ranking' ? 'Searches shared' : 'Heading shared'}</HeadCell>
            <FigureHeads figures={figures} />
          </tr>
        </thead>
        <tbody>
          {pages.map((page) => (
            <tr key={page.url}>
              <Cell className="min-w-44">
                <PagePath url={page.url} />
              </Cell>
              <Cell numeric>
                {page.overlap === null ? <span className="text-muted">Main page</span> : formatPercent(page.overlap)}
              </Cell>
              <FigureCells figures={figures} row={page} />
            </tr>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}
