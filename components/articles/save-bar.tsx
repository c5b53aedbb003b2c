'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { ApiError, callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { CopyButton } from '@/components/ui/copy-button';
import { ErrorNotice } from '@/components/ui/notice';
import type { ArticleView } from '@/lib/content/articles/get-article';
import { changeEdits, differing, type Edits, type Fields } from './use-edits';

interface Props {
  /** The article's REST path. */
  path: string;
  article: ArticleView;
  edits: Edits;
  onSaved: (article: ArticleView) => void;
}

function Theirs({ article, edits }: Pick<Props, 'article' | 'edits'>): ReactNode {
  const replaced = Object.keys(edits.changes).map((name) => article[name as keyof Fields]);
  return (
    <details>
      <summary className="link">What yours would replace</summary>
      <pre tabIndex={0} className="mt-2 max-h-48 overflow-y-auto rounded bg-sunken p-2 text-xs whitespace-pre-wrap">
        {replaced.join('\n\n')}
      </pre>
    </details>
  );
}

/** Stays in view while there are unsaved edits. They are dropped only once the server has them, or on request. */
export function SaveBar({ path, article, edits, onSaved }: Props): ReactNode {
  const router = useRouter();
  const { run, busy, error } = useAction();
  const isBehind = edits.version < article.version;

  function save(version: number): void {
    run(async () => {
      try {
        const saved = await callApi<ArticleView>('PUT', path, { ...edits.changes, version });
        onSaved(saved);
        // What was typed while the request was under way is still to be saved.
        changeEdits(article.id, (now) => ({
          version: saved.version,
          changes: differing(now?.changes ?? {}, edits.changes),
        }));
      } catch (failure) {
        const code = failure instanceof ApiError && failure.body.code;
        if (code === 'bad_input') router.refresh();
        // After a conflict the page reloads its data, and this bar then offers the choice.
        if (code !== 'conflict') throw failure;
      }
    });
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    if (!busy && !isBehind) save(edits.version);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  const unsaved = `Unsaved changes, kept in this browser.${article.approval ? ' Saving them ends the approval.' : ''}`;
  const news = article.published
    ? 'It was published without your changes.'
    : isBehind
      ? 'Someone else has saved a newer version. Your changes are kept.'
      : unsaved;
  return (
    <section
      aria-label="Unsaved changes"
      className="sticky bottom-3 z-10 grid grid-cols-1 gap-2 rounded-lg border border-edge bg-surface p-3 shadow-lg"
    >
      <div className="flex flex-wrap items-center gap-2">
        <p role="status" className="flex-1 basis-36">
          {news}
        </p>
        <ConfirmButton
          variant="quiet"
          confirmLabel="Discard my changes"
          onConfirm={() => changeEdits(article.id, () => null)}
        >
          Discard
        </ConfirmButton>
        {article.published ? (
          <CopyButton text={Object.values(edits.changes).join('\n\n')} label="Copy my changes" />
        ) : (
          <Button variant="primary" busy={busy} onClick={() => save(Math.max(article.version, edits.version))}>
            {isBehind ? 'Save mine over it' : 'Save'}
          </Button>
        )}
      </div>
      {isBehind && <Theirs article={article} edits={edits} />}
      <ErrorNotice message={error} />
    </section>
  );
}
