'use client';

import { useEffect, useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { Can } from '@/components/client/viewer';
import { Button } from '@/components/ui/button';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { controlClass } from '@/components/ui/field';
import { plural } from '@/lib/analysis/format';
import type { MoveList } from '@/lib/traffic/moves/list-moves';
import { MoveLabel } from './move-label';

interface Props {
  siteId: string;
  /** The first few. The rest are found by searching. */
  moves: MoveList;
  busy: boolean;
  onUndo: (which: { from: string[] } | { all: true }) => void;
}

const SEARCH_PAUSE_MS = 250;

export function JoinedMoves({ siteId, moves, busy, onUndo }: Props): ReactNode {
  const [search, setSearch] = useState('');
  const [found, setFound] = useState<MoveList | Error | null>(null);
  useEffect(() => {
    if (!search) return;
    const controller = new AbortController();
    const path = `/sites/${siteId}/moves?${new URLSearchParams({ search, limit: '20' })}`;
    const show = (answer: MoveList | Error): void => void (controller.signal.aborted || setFound(answer));
    const ask = (): void => void callApi<MoveList>('GET', path, undefined, controller.signal).then(show, show);
    const timer = setTimeout(ask, SEARCH_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [siteId, search, moves]);

  const shown = (search && found) || moves;
  const rows = shown instanceof Error ? [] : shown.data;
  const remark = shown instanceof Error ? shown.message : shown.nextCursor ? 'Search to find the others.' : null;
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2 border-t px-4 py-2">
        <p className="flex-1 font-medium whitespace-nowrap">{plural(moves.total, 'page')} joined</p>
        {(moves.nextCursor || search) && (
          <input
            type="search"
            aria-label="Search joined pages"
            placeholder="Search"
            maxLength={200}
            className={`w-44 ${controlClass}`}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        )}
        {moves.total > 1 && (
          <Can>
            <ConfirmButton
              variant="quiet"
              busy={busy}
              confirmLabel={`Undo ${plural(moves.total, 'move')}`}
              onConfirm={() => onUndo({ all: true })}
            >
              Undo all
            </ConfirmButton>
          </Can>
        )}
      </div>
      <ul aria-label="Joined pages" className="divide-y border-t">
        {rows.map((move) => (
          <li key={move.from} className="flex min-h-10 items-center justify-between gap-3 px-4 py-1">
            <MoveLabel {...move} />
            <Can>
              <Button
                variant="quiet"
                aria-label={`Undo the move of ${move.from}`}
                disabled={busy}
                onClick={() => onUndo({ from: [move.from] })}
              >
                Undo
              </Button>
            </Can>
          </li>
        ))}
        {(remark || rows.length === 0) && (
          <li className="px-4 py-2.5 text-[13px] text-muted">{remark ?? 'No joined address has that text.'}</li>
        )}
      </ul>
    </>
  );
}
