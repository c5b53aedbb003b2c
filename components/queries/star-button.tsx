'use client';

import { Star } from 'lucide-react';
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
        <Star aria-hidden className={starId ? 'size-3.5 fill-caution text-caution' : 'size-3.5'} />
      </button>
      {error && (
        <span role="alert" className="block text-xs font-normal whitespace-normal text-bad">
          {typeof error === 'string' ? error : error.message}
        </span>
      )}
    </Can>
  );
}
