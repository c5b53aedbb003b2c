import type { ReactNode } from 'react';
import type { Address } from '@/components/report/address';
import { Link } from '@/components/ui/link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount } from '@/lib/analysis/format';
import { mappings, type PlannedTopic } from '@/lib/keywords/pure/plan/types';
import { FigureCells, FigureHeads, knownFigures } from './cells';
import { keywordHref } from './keyword-href';
import { mappingColours } from './topic-map';

function Coverage({ mapped }: Pick<PlannedTopic, 'mapped'>): ReactNode {
  const label = mappings.map((mapping) => `${formatCount(mapped[mapping])} ${mapping}`).join(', ');
  return (
    <div role="img" aria-label={label} title={label} className="flex h-1.5 w-28 overflow-hidden rounded-full">
      {mappings.map((mapping) => (
        <span key={mapping} style={{ flexGrow: mapped[mapping], background: mappingColours[mapping] }} />
      ))}
    </div>
  );
}

export function TopicTable({ topics, home }: { topics: PlannedTopic[]; home: Address }): ReactNode {
  const figures = knownFigures(topics);
  return (
    <Table label="Topics">
      <thead>
        <tr>
          <HeadCell>Topic</HeadCell>
          <HeadCell>Coverage</HeadCell>
          <HeadCell numeric>Groups</HeadCell>
          <HeadCell numeric>Keywords</HeadCell>
          <FigureHeads figures={figures} />
        </tr>
      </thead>
      <tbody>
        {topics.map((topic) => (
          <tr key={topic.id}>
            <Cell className="min-w-44">
              <Link href={keywordHref(home, `/topics/${topic.id}`)} className="link font-medium wrap-anywhere">
                {topic.name}
              </Link>
            </Cell>
            <Cell>
              <Coverage mapped={topic.mapped} />
            </Cell>
            <Cell numeric>{formatCount(topic.groupCount)}</Cell>
            <Cell numeric>{formatCount(topic.keywordCount)}</Cell>
            <FigureCells figures={figures} row={topic} />
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
