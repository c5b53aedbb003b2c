import { useEffect, useState } from 'react';
import { callApi } from './call-api';

export interface Preview<Answer> {
  preview: Answer | null;
  error: string | null;
  /** The preview is of earlier input. It stays in view meanwhile, so that the page does not jump. */
  isStale: boolean;
}

/** Posts `body` to a route that stores nothing, whenever typing pauses. With a null body there is no preview. */
export function usePreview<Answer>(path: string, body: object | null, pauseMs = 250): Preview<Answer> {
  const asked = body && JSON.stringify(body);
  const [answer, setAnswer] = useState({ preview: null as Answer | null, error: null as string | null, asked: '' });

  useEffect(() => {
    if (!asked) return;
    const controller = new AbortController();
    const timer = setTimeout(() => {
      callApi<Answer>('POST', path, JSON.parse(asked), controller.signal).then(
        (preview) => setAnswer({ preview, error: null, asked }),
        (error: Error) => controller.signal.aborted || setAnswer({ preview: null, error: error.message, asked }),
      );
    }, pauseMs);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [path, asked, pauseMs]);

  return asked ? { ...answer, isStale: answer.asked !== asked } : { preview: null, error: null, isStale: false };
}
