'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Can } from '@/components/client/viewer';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { plural } from '@/lib/analysis/format';
import type { MoveList } from '@/lib/traffic/moves/list-moves';
import type { MoveProposals } from '@/lib/traffic/moves/propose-moves';
import { JoinedMoves } from './joined-moves';
import { ProposedMoves } from './proposed-moves';
import { RedirectForm } from './redirect-form';

type Step =
  { name: 'finding' | 'list' } | { name: 'proposals'; proposals: MoveProposals } | { name: 'done'; message: string };

export function MovedPages({ siteId, moves }: { siteId: string; moves: MoveList }): ReactNode {
  const { run, busy, error } = useAction();
  const [step, setStep] = useState<Step | null>(null);
  const path = `/sites/${siteId}/moves`;

  function find(): void {
    setStep({ name: 'finding' });
    run(async () => {
      setStep({ name: 'proposals', proposals: await callApi<MoveProposals>('GET', `${path}/proposals?limit=1000`) });
    });
  }
  const change = (route: string, body: object, outcome: string): void =>
    run(async () => {
      const { count } = await callApi<{ count: number }>('POST', route, body);
      const message = `${outcome} ${plural(count, 'page')}. Charts and live ranges show it now, and the dashboard after the next analysis.`;
      setStep({ name: 'done', message });
    });
  const form = { busy, onCancel: () => setStep(null) };
  const isFinding = busy && step?.name === 'finding';

  return (
    <Card
      id="moves"
      title="Moved pages"
      description="Join an old address to its new one, and the page keeps its history and its clusters. You can undo it."
      actions={
        <Can>
          <Button busy={isFinding} disabled={busy} onClick={find}>
            Find moved pages
          </Button>
          <Button disabled={busy || step?.name === 'list'} onClick={() => setStep({ name: 'list' })}>
            Use a redirect list
          </Button>
        </Can>
      }
      flush
    >
      <div className="grid gap-3 border-t p-4 empty:hidden">
        {isFinding && <Notice>Searching the site’s history…</Notice>}
        {step?.name === 'done' && <Notice tone="good">{step.message}</Notice>}
        {step?.name === 'proposals' && (
          <ProposedMoves {...form} proposals={step.proposals} onJoin={(moves) => change(path, { moves }, 'Joined')} />
        )}
        {step?.name === 'list' && (
          <RedirectForm {...form} siteId={siteId} onJoin={(redirects) => change(path, { redirects }, 'Joined')} />
        )}
        <ErrorNotice message={error} />
      </div>
      {moves.total > 0 ? (
        <JoinedMoves {...{ siteId, moves, busy }} onUndo={(which) => change(`${path}/undo`, which, 'Separated')} />
      ) : (
        <p className="border-t px-4 py-2.5 text-[13px] text-muted">No pages are joined.</p>
      )}
    </Card>
  );
}
