'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { controlClass } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import { plural } from '@/lib/analysis/format';
import type { BrandTerm, BrandView } from '@/lib/traffic/diagnosis/get-brand';

function catchOf({ queryCount, clicks, examples }: BrandTerm, hasQueries: boolean): string {
  if (queryCount === 0) return hasQueries ? 'None of your top queries holds it.' : 'No queries are stored yet.';
  const more = queryCount > examples.length ? ' · …' : '';
  return `${plural(queryCount, 'query', 'queries')}, ${plural(clicks, 'click')}: ${examples.join(' · ')}${more}`;
}

interface Props {
  siteId: string;
  brand: BrandView;
  /** Offers a box for a term that was missed. Settings has its own. */
  canAdd?: boolean;
}

/** The brand terms with the queries that each catches, to untick and confirm. */
export function BrandTerms({ siteId, brand: { terms, isConfirmed, hasQueries }, canAdd }: Props): ReactNode {
  const { run, busy, error } = useAction();
  const [unticked, setUnticked] = useState<string[]>([]);
  const [missed, setMissed] = useState('');
  const found = terms.filter(({ source }) => source === 'found').map(({ term }) => term);
  const toggle = (term: string): void =>
    setUnticked(unticked.includes(term) ? unticked.filter((other) => other !== term) : [...unticked, term]);
  const save = (kept: string[] | null): void =>
    run(() => callApi('PUT', `/sites/${siteId}/brand`, { terms: kept }).then(() => setUnticked([])));

  return (
    <div className="grid grid-cols-1 gap-3">
      {terms.length === 0 && <p className="text-[13px] text-muted">No query looks like a search for your name.</p>}
      <ul className="grid grid-cols-1 gap-2 empty:hidden">
        {terms.map((entry) => (
          <li key={`${entry.source} ${entry.term}`} className="text-[13px] wrap-anywhere">
            <label className="flex items-center gap-2 font-medium">
              <input
                type="checkbox"
                className="size-4 shrink-0 accent-accent"
                checked={entry.source === 'added' || !unticked.includes(entry.term)}
                disabled={entry.source === 'added'}
                onChange={() => toggle(entry.term)}
              />
              {entry.term}
              {entry.source === 'added' && <Badge tone="accent">Yours</Badge>}
            </label>
            <p className="pl-6 text-muted">{catchOf(entry, hasQueries)}</p>
          </li>
        ))}
      </ul>
      {hasQueries && (
        <div className="flex flex-wrap items-center gap-2">
          {canAdd && (
            <input
              aria-label="Missed terms"
              placeholder="Missed terms, with commas"
              className={`w-64 max-w-full ${controlClass}`}
              value={missed}
              onChange={({ target }) => setMissed(target.value)}
            />
          )}
          {(!isConfirmed || unticked.length > 0) && (
            <Button
              busy={busy}
              onClick={() => save([...found.filter((term) => !unticked.includes(term)), ...missed.split(/[,、，]/)])}
            >
              Confirm terms
            </Button>
          )}
          {isConfirmed && (
            <>
              <Button disabled={busy} onClick={() => save(null)}>
                Find them again
              </Button>
              <span className="text-[13px] text-muted">Confirmed. New data does not change them.</span>
            </>
          )}
        </div>
      )}
      <ErrorNotice message={error} />
    </div>
  );
}
