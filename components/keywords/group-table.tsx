'use client';

import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { WriteLink } from '@/components/articles/write-link';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import { formatCount, plural } from '@/lib/analysis/format';
import type { GroupWithKeywords } from '@/lib/keywords/pure/plan/build-plan';
import { KeywordBreakdown, PageBreakdown } from './breakdowns';
import { FigureCells, FigureHeads, knownFigures, MappedPage, Verdict, type Figure } from './cells';

interface Layout {
  figures: Figure[];
  /** Gaps have no page, so their intent and promise take its place. */
  isGaps: boolean;
}

const COLUMNS_BESIDE_FIGURES = 5;

function GroupRow({ group, figures, isGaps }: Layout & { group: GroupWithKeywords }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const unlisted = group.keywordCount - group.keywords.length;
  return (
    <>
      <tr>
        <Cell className="min-w-48">
          <button
            type="button"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
            className="flex items-center gap-1 text-left font-medium wrap-anywhere"
          >
            <ChevronRight
              className={`size-3.5 shrink-0 text-muted transition ${isOpen ? 'rotate-90' : ''}`}
              aria-hidden
            />
            {group.name}
          </button>
        </Cell>
        {isGaps ? (
          <Cell className="text-muted capitalize">{group.intent}</Cell>
        ) : (
          <Cell className="min-w-48 text-muted">
            <MappedPage url={group.url} confidence={group.confidence} isGuess={group.basis === 'text'} />
          </Cell>
        )}
        {!isGaps && (
          <Cell>
            <Verdict value={group.mapping} reason={group.reason} />
          </Cell>
        )}
        <Cell>
          <span className="flex items-center gap-3">
            <Verdict value={group.decision} />
            {isGaps && <WriteLink keyword={group.name}>Write</WriteLink>}
          </span>
        </Cell>
        <Cell numeric>{formatCount(group.keywordCount)}</Cell>
        <FigureCells figures={figures} row={group} />
        {isGaps && <Cell numeric>{formatCount(group.estimatedClicks)}</Cell>}
      </tr>
      {isOpen && (
        <tr>
          <td colSpan={COLUMNS_BESIDE_FIGURES + figures.length} className="bg-canvas px-4 pb-3">
            <p className="px-4 py-2.5 text-muted">
              {group.reason} {unlisted > 0 && `The download has its other ${plural(unlisted, 'keyword')}.`}
            </p>
            <div className="grid gap-3">
              <KeywordBreakdown keywords={group.keywords} />
              {group.pages.length > 0 && <PageBreakdown pages={group.pages} />}
            </div>
          </td>
        </tr>
      )}
    </>
  );
}

export function GroupTable({ groups, isGaps }: { groups: GroupWithKeywords[]; isGaps: boolean }): ReactNode {
  const figures = knownFigures(groups);
  return (
    <Table label="Groups">
      <thead>
        <tr>
          <HeadCell>Group</HeadCell>
          <HeadCell>{isGaps ? 'Intent' : 'Page'}</HeadCell>
          {!isGaps && <HeadCell>Mapping</HeadCell>}
          <HeadCell>Decision</HeadCell>
          <HeadCell numeric>Keywords</HeadCell>
          <FigureHeads figures={figures} />
          {isGaps && <HeadCell numeric>Est. clicks a month</HeadCell>}
        </tr>
      </thead>
      <tbody>
        {groups.map((group) => (
          <GroupRow key={group.id} group={group} figures={figures} isGaps={isGaps} />
        ))}
      </tbody>
    </Table>
  );
}
