'use client';

import { Sparkles } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { controlClass } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import { plural } from '@/lib/analysis/format';
import { categoryLabels } from '@/lib/visibility/pure/labels';
import type { PromptSuggestion } from '@/lib/visibility/pure/suggest-by-rules';
import type { PromptSuggestions } from '@/lib/visibility/prompts/suggest-prompts';

type Draft = PromptSuggestion & { isChosen: boolean };

function originOf({ topic, category, source }: Draft): string {
  const seen = source?.impressions ? `, ${plural(source.impressions, 'impression')}` : '';
  return `${topic} · ${source ? `from the search “${source.query}”${seen}` : categoryLabels[category]}`;
}

/** `credits` is what asking Claude costs here, or null where it is free. */
export function PromptSuggester({ siteId, credits }: { siteId: string; credits: number | null }): ReactNode {
  const { run, busy, error } = useAction();
  const [drafts, setDrafts] = useState<Draft[] | null>(null);
  const [fallbackReason, setFallbackReason] = useState<string | null>(null);
  const path = `/sites/${siteId}/visibility/prompts`;
  const chosen = drafts?.filter(({ isChosen }) => isChosen) ?? [];
  const change = (index: number, fields: Partial<Draft>): void =>
    setDrafts(drafts!.with(index, { ...drafts![index]!, ...fields }));
  async function suggest(): Promise<void> {
    const answer = await callApi<PromptSuggestions>('POST', `${path}/suggest`);
    setDrafts(answer.suggestions.map((suggestion) => ({ ...suggestion, isChosen: true })));
    setFallbackReason(answer.fallbackReason);
  }
  const track = (): Promise<void> => callApi('POST', `${path}/bulk`, { prompts: chosen }).then(() => setDrafts(null));

  return (
    <Card
      title="Suggested prompts"
      description="From the searches that really bring you visitors, grouped by your clusters."
    >
      <div className="grid grid-cols-1 gap-3">
        {drafts?.length === 0 && (
          <p className="text-muted">There is nothing new to suggest. Import Search Console queries for more.</p>
        )}
        {fallbackReason && Boolean(drafts?.length) && (
          <p className="text-xs text-muted">
            Rules wrote these, because {fallbackReason}. Reword any that sound stiff.
          </p>
        )}
        {drafts?.map((draft, index) => (
          <div key={index} className="grid grid-cols-[auto_minmax(0,1fr)] items-center gap-x-2.5 gap-y-0.5">
            <input
              type="checkbox"
              aria-label={`Track “${draft.content}”`}
              checked={draft.isChosen}
              onChange={({ target }) => change(index, { isChosen: target.checked })}
              className="size-4 accent-accent"
            />
            <input
              aria-label={`Suggestion ${index + 1}`}
              value={draft.content}
              onChange={({ target }) => change(index, { content: target.value })}
              className={controlClass}
            />
            <p className="col-start-2 text-xs text-muted wrap-anywhere">{originOf(draft)}</p>
          </div>
        ))}
        <ErrorNotice message={error} />
        <div className="flex flex-wrap gap-2">
          {drafts?.length ? (
            <>
              <Button variant="primary" busy={busy} disabled={chosen.length === 0} onClick={() => run(track)}>
                Track {plural(chosen.length, 'prompt')}
              </Button>
              <Button variant="quiet" onClick={() => setDrafts(null)}>
                Discard
              </Button>
            </>
          ) : (
            <Button busy={busy} icon={<Sparkles aria-hidden />} onClick={() => run(suggest)}>
              Suggest prompts{credits && ` (${plural(credits, 'credit')})`}
            </Button>
          )}
        </div>
      </div>
    </Card>
  );
}
