import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { LocalTime } from '@/components/ui/local-time';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { DASH, formatCount } from '@/lib/analysis/format';
import type { RunHeading } from '@/lib/keywords/find-run';

export function RunHistory({ runs, path }: { runs: RunHeading[]; path: string }): ReactNode {
  return (
    <Table label="Runs">
      <thead>
        <tr>
          <HeadCell>Run</HeadCell>
          <HeadCell>Method</HeadCell>
          {['Keywords', 'Groups', 'Topics', 'Gaps', 'Silhouette'].map((label) => (
            <HeadCell key={label} numeric>
              {label}
            </HeadCell>
          ))}
        </tr>
      </thead>
      <tbody>
        {runs.map(({ id, createdAt, method, totals, counts, silhouette }) => (
          <tr key={id}>
            <Cell className="whitespace-nowrap">
              <Link href={`${path}?run=${id}`} className="link">
                <LocalTime moment={createdAt} />
              </Link>
            </Cell>
            <Cell>{method}</Cell>
            {[totals.keywordCount, counts.groups, counts.topics, counts.gap].map((count, column) => (
              <Cell key={column} numeric>
                {formatCount(count)}
              </Cell>
            ))}
            <Cell numeric>{silhouette?.toFixed(2) ?? DASH}</Cell>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
