'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Can } from '@/components/client/viewer';

interface Props {
  siteId: string;
  query: string;
  /** Absent while the query has no star. */
  starId?: string;
}

/** A table has fifty, and the icon set's own would be a third of the page's markup. */
const STAR = 'M12 2.5l3 6.2 6.8 1-4.9 4.8 1.1 6.7-6-3.2-6 3.2 1.1-6.7-4.9-4.8 6.8-1z';

export function StarButton({ siteId, query, starId }: Props): ReactNode {
  const { run, busy, error } = useAction();
  const path = `/sites/${siteId}/starred-queries`;
  const toggle = (): void =>
    run(async () => void (await (starId ? callApi('DELETE', `${path}/${starId}`) : callApi('POST', path, { query }))));
  return (
    <Can>
      <button
        type="button"
        aria-label={`Star ${query}`}
        aria-pressed={Boolean(starId)}
        aria-busy={busy}
        onClick={busy ? undefined : toggle}
        className="float-right mt-0.5 ml-1 grid size-6 place-items-center rounded text-muted hover:text-ink aria-busy:animate-pulse print:hidden"
      >
        <svg
          aria-hidden
          viewBox="0 0 24 24"
          className={`size-3.5 stroke-current stroke-2 ${starId ? 'fill-caution text-caution' : 'fill-none'}`}
        >
          <path d={STAR} strokeLinejoin="round" />
        </svg>
      </button>
      {error && (
        <span role="alert" className="block text-xs font-normal whitespace-normal text-bad">
          {typeof error === 'string' ? error : error.message}
        </span>
      )}
    </Can>
  );
}
