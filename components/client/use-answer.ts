import { useEffect, useState } from 'react';
import { callApi } from './call-api';

interface Answered<Answer> {
  answer: Answer | null;
  error: string | null;
}

/** Reads a route once the page is shown, and again when the path or `version` changes. Both are null while it loads. */
export function useAnswer<Answer>(path: string, version: unknown = 0): Answered<Answer> {
  const [latest, setLatest] = useState<(Answered<Answer> & { path: string }) | null>(null);
  useEffect(() => {
    const controller = new AbortController();
    callApi<Answer>('GET', path, undefined, controller.signal).then(
      (answer) => setLatest({ path, answer, error: null }),
      (error: Error) => controller.signal.aborted || setLatest({ path, answer: null, error: error.message }),
    );
    return () => controller.abort();
  }, [path, version]);
  return latest?.path === path ? latest : { answer: null, error: null };
}
