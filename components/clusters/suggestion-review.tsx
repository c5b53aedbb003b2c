'use client';

import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice, PlanLimitNotice } from '@/components/ui/notice';
import { formatPercent, plural } from '@/lib/analysis/format';
import type { Suggestions } from '@/lib/traffic/clusters/suggest-clusters';
import { ClusterFields, PatternChips, type ClusterDraft } from './cluster-fields';

interface Props {
  siteId: string;
  offer: Suggestions;
  busy: boolean;
  onAccept: (clusters: ClusterDraft[]) => void;
  onCancel: () => void;
}

/** Suggestions to tick and edit. Nothing is stored until they are accepted. */
export function SuggestionReview({ siteId, offer, busy, onAccept, onCancel }: Props): ReactNode {
  const { suggestions, room, overLimit, metric } = offer;
  const [drafts, setDrafts] = useState(
    suggestions.map(({ name, patterns }, index) => ({
      name,
      patterns: patterns.join('\n'),
      isChosen: index < room,
      isOpen: false,
    })),
  );
  const change = (index: number, fields: Partial<(typeof drafts)[number]>): void =>
    setDrafts(drafts.with(index, { ...drafts[index]!, ...fields }));
  const chosen = drafts.filter((draft) => draft.isChosen);

  return (
    <form
      aria-label="Suggested clusters"
      className="grid gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        onAccept(chosen.map(({ name, patterns }) => ({ name, patterns })));
      }}
    >
      <Notice>
        {suggestions.length > 0
          ? offer.explanation
          : 'There are no more clusters to suggest. You can add your own under Clusters.'}
      </Notice>
      {overLimit && (
        <PlanLimitNotice refusal={overLimit} tone="warn">
          Your plan has room for {plural(room, 'more cluster')} on this site.
        </PlanLimitNotice>
      )}
      <ul className="divide-y rounded-md border empty:hidden">
        {drafts.map((draft, index) => {
          const { pages, share, reason } = suggestions[index]!;
          return (
            <li key={index} className="grid gap-3 p-3">
              <div className="flex items-start gap-3">
                <label className="flex min-w-0 flex-1 cursor-pointer gap-3">
                  <input
                    type="checkbox"
                    className="mt-0.5 size-4 shrink-0 accent-accent"
                    checked={draft.isChosen}
                    disabled={!draft.isChosen && chosen.length >= room}
                    onChange={({ target }) => change(index, { isChosen: target.checked })}
                  />
                  <span className="grid min-w-0 gap-1 wrap-anywhere">
                    <span className="flex flex-wrap items-center gap-x-2 font-medium">
                      {draft.name}
                      {!draft.isOpen && <PatternChips patterns={draft.patterns.split('\n')} />}
                    </span>
                    <span className="text-[13px] text-muted">
                      {!draft.isOpen && `${plural(pages, 'page')}, ${formatPercent(share)} of ${metric}. `}
                      {reason}
                    </span>
                  </span>
                </label>
                {!draft.isOpen && (
                  <Button
                    variant="quiet"
                    aria-label={`Edit ${draft.name}`}
                    onClick={() => change(index, { isOpen: true })}
                  >
                    Edit
                  </Button>
                )}
              </div>
              {draft.isOpen && (
                <ClusterFields siteId={siteId} draft={draft} onChange={(edited) => change(index, edited)} />
              )}
            </li>
          );
        })}
      </ul>
      <div className="flex flex-wrap gap-2">
        <Button type="submit" variant="primary" autoFocus busy={busy}>
          {chosen.length > 0 ? `Accept ${plural(chosen.length, 'cluster')} & analyze` : 'Analyze without new clusters'}
        </Button>
        <Button variant="quiet" disabled={busy} onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </form>
  );
}
