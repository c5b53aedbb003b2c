import { useEffect, useSyncExternalStore } from 'react';
import type { ArticleView } from '@/lib/content/articles/get-article';

export type Fields = Pick<ArticleView, 'title' | 'slug' | 'description' | 'markdown' | 'scheduledDate'>;

export interface Edits {
  /** The version that they were made on. */
  version: number;
  changes: Partial<Fields>;
}

// Unsaved edits live in the browser's storage, so they outlast a closed tab, a crash and an expired session.
const keyOf = (articleId: string): string => `pagetide:article:${articleId}`;
/** Holds what the storage refused, as it does when it is full or blocked. */
const unstored = new Map<string, string | null>();
const listeners = new Set<() => void>();

function read(articleId: string): string | null {
  try {
    return unstored.has(articleId) ? unstored.get(articleId)! : localStorage.getItem(keyOf(articleId));
  } catch {
    return null;
  }
}

function parse(stored: string | null): Edits | null {
  return JSON.parse(stored ?? 'null') as Edits | null;
}

/** Changes the edits as they are now, which may be later than the render that asks. */
export function changeEdits(articleId: string, change: (edits: Edits | null) => Edits | null): void {
  const edits = change(parse(read(articleId)));
  const text = edits && Object.keys(edits.changes).length > 0 ? JSON.stringify(edits) : null;
  try {
    if (text) localStorage.setItem(keyOf(articleId), text);
    else localStorage.removeItem(keyOf(articleId));
    unstored.delete(articleId);
  } catch {
    unstored.set(articleId, text);
  }
  for (const listener of listeners) listener();
}

/** Other tabs are heard too, so two that have the article open share one set of edits. */
function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  addEventListener('storage', listener);
  return () => {
    listeners.delete(listener);
    removeEventListener('storage', listener);
  };
}

export function differing(changes: Partial<Fields>, from: Partial<Fields>): Partial<Fields> {
  return Object.fromEntries(Object.entries(changes).filter(([name, value]) => value !== from[name as keyof Fields]));
}

/** What was typed and is not in `article`. Null when there is nothing to save. */
export function useEdits(article: ArticleView): Edits | null {
  const edits = parse(
    useSyncExternalStore(
      subscribe,
      () => read(article.id),
      () => null,
    ),
  );
  useEffect(() => {
    const warn = (event: Event): void => void (unstored.get(article.id) && event.preventDefault());
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [article.id]);
  const changes = differing(edits?.changes ?? {}, article);
  return edits && Object.keys(changes).length > 0 ? { ...edits, changes } : null;
}
