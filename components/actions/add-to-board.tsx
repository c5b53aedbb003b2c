'use client';

import { Check, ListPlus } from 'lucide-react';
import { useState, useTransition, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { Can } from '@/components/client/viewer';
import { Link } from '@/components/ui/link';

const look = 'inline-flex min-h-6 items-center gap-1 text-xs whitespace-nowrap link print:hidden [&_svg]:size-3.5';

/** `work` is what the route that creates an action takes. */
export function AddToBoard({ siteId, work }: { siteId: string; work: Record<string, unknown> }): ReactNode {
  const [isBusy, start] = useTransition();
  const [outcome, setOutcome] = useState<'added' | Error>();
  const add = (): void =>
    start(() =>
      callApi('POST', `/sites/${siteId}/actions`, work).then(
        () => setOutcome('added'),
        (failure: Error) => setOutcome(failure),
      ),
    );
  return (
    <Can>
      <span aria-live="polite" className="w-fit">
        {outcome === 'added' ? (
          <Link href={`/sites/${siteId}/actions`} className={look}>
            <Check aria-hidden /> On the board
          </Link>
        ) : (
          <button type="button" onClick={add} disabled={isBusy} className={look}>
            <ListPlus aria-hidden /> {isBusy ? 'Adding…' : 'Add to board'}
          </button>
        )}
        {outcome instanceof Error && <span className="ml-2 text-xs text-bad">{outcome.message}</span>}
      </span>
    </Can>
  );
}
