import { useEffect, useState } from 'react';
import { callApi } from '@/components/client/call-api';
import type { PatternPreview } from '@/lib/clusters/preview-patterns';

const TYPING_PAUSE_MS = 250;

export interface LivePreview {
  preview: PatternPreview | null;
  error: string | null;
  /** The preview is of earlier text. It stays in view meanwhile, so that the page does not jump. */
  isStale: boolean;
}

export function usePatternPreview(siteId: string, patterns: string, clusterId?: string): LivePreview {
  const [answer, setAnswer] = useState<Omit<LivePreview, 'isStale'> & { patterns: string }>({
    preview: null,
    error: null,
    patterns: '',
  });
  const isBlank = patterns.trim() === '';

  useEffect(() => {
    if (isBlank) return;
    const controller = new AbortController();
    const timer = setTimeout(() => {
      callApi<PatternPreview>(
        'POST',
        `/sites/${siteId}/clusters/preview`,
        { patterns, clusterId },
        controller.signal,
      ).then(
        (preview) => setAnswer({ preview, error: null, patterns }),
        (error: Error) => controller.signal.aborted || setAnswer({ preview: null, error: error.message, patterns }),
      );
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [siteId, patterns, clusterId, isBlank]);

  return isBlank
    ? { preview: null, error: null, isStale: false }
    : { ...answer, isStale: answer.patterns !== patterns };
}
