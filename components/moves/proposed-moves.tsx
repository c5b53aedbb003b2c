'use client';

import { useState, type ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { formatCount, plural } from '@/lib/analysis/format';
import type { PageMove } from '@/lib/traffic/moves/addresses';
import type { MoveProposals } from '@/lib/traffic/moves/propose-moves';
import { MoveLabel } from './move-label';

interface Props {
  proposals: MoveProposals;
  busy: boolean;
  onJoin: (moves: PageMove[]) => void;
  onCancel: () => void;
}

/** Proposals to tick. Only the sure ones start ticked. */
export function ProposedMoves({ proposals: { data, total, hasHistory }, busy, onJoin, onCancel }: Props): ReactNode {
  const [ticks, setTicks] = useState(data.map(({ isSure }) => isSure));
  if (total === 0) {
    return (
      <Notice>
        {hasHistory
          ? 'No page seems to have moved. For pages that were renamed, use your redirect list.'
          : 'Moves can be seen only in page data from before and after them. Import a longer history, or use your redirect list.'}
      </Notice>
    );
  }
  const chosen = data.filter((_, at) => ticks[at]).map(({ from, to }) => ({ from, to }));
  return (
    <form
      aria-label="Proposed moves"
      className="grid gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        onJoin(chosen);
      }}
    >
      <p>
        {plural(total, 'page seems', 'pages seem')} to have moved.
        {total > data.length && ` Join these ${formatCount(data.length)}, then search again for the rest.`}
      </p>
      <ul className="max-h-96 divide-y overflow-y-auto rounded-md border">
        {data.map(({ from, to, isSure, reason }, at) => (
          <li key={from}>
            <label className="flex cursor-pointer items-start gap-3 px-3 py-2">
              <input
                type="checkbox"
                className="mt-0.5 size-4 shrink-0 accent-accent"
                checked={ticks[at]}
                onChange={({ target }) => setTicks(ticks.with(at, target.checked))}
              />
              <span className="grid min-w-0 flex-1 gap-0.5">
                <MoveLabel from={from} to={to} />
                <span className="text-xs text-muted">{reason}</span>
              </span>
              {!isSure && <Badge tone="warn">Check</Badge>}
            </label>
          </li>
        ))}
      </ul>
      <div className="flex flex-wrap gap-2">
        <Button type="submit" variant="primary" busy={busy} disabled={chosen.length === 0}>
          Join {plural(chosen.length, 'page')}
        </Button>
        {ticks.includes(false) && <Button onClick={() => setTicks(ticks.map(() => true))}>Tick all</Button>}
        <Button variant="quiet" disabled={busy} onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </form>
  );
}
