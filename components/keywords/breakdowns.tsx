import type { ReactNode } from 'react';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount, formatPercent } from '@/lib/analysis/format';
import type { PageShare, PlannedKeyword } from '@/lib/keywords/pure/plan/types';
import { FigureCells, FigureHeads, knownFigures, MappedPage, PagePath } from './cells';

export function KeywordBreakdown({ keywords }: { keywords: PlannedKeyword[] }): ReactNode {
  const figures = knownFigures(keywords);
  const hasPages = keywords.some(({ url }) => url);
  return (
    <Table label="By keyword">
      <thead>
        <tr>
          <HeadCell>Keyword</HeadCell>
          {hasPages && <HeadCell>Page</HeadCell>}
          <HeadCell>Intent</HeadCell>
          <FigureHeads figures={figures} />
        </tr>
      </thead>
      <tbody>
        {keywords.map((row) => (
          <tr key={row.keyword}>
            <Cell className="wrap-anywhere">{row.keyword}</Cell>
            {hasPages && (
              <Cell className="min-w-44 text-muted">
                <MappedPage url={row.url} confidence={row.confidence} />
              </Cell>
            )}
            <Cell className="text-muted">
              {row.intent}
              {row.intentSource === 'inferred' && ' (inferred)'}
            </Cell>
            <FigureCells figures={figures} row={row} />
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

export function PageBreakdown({ pages }: { pages: PageShare[] }): ReactNode {
  const figures = knownFigures(pages);
  return (
    <Table label="By URL">
      <thead>
        <tr>
          <HeadCell>Page</HeadCell>
          <HeadCell numeric>Share</HeadCell>
          <HeadCell numeric>Keywords</HeadCell>
          <FigureHeads figures={figures} />
        </tr>
      </thead>
      <tbody>
        {pages.map((page) => (
          <tr key={page.url}>
            <Cell className="min-w-44">
              <PagePath url={page.url} />
            </Cell>
            <Cell numeric>{formatPercent(page.share)}</Cell>
            <Cell numeric>{formatCount(page.keywordCount)}</Cell>
            <FigureCells figures={figures} row={page} />
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
