'use client';

import { LoaderCircle } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { callApi, type ApiError } from '@/components/client/call-api';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import type { PropertiesView } from '@/lib/data/sync/sources/list-properties';
import { ProblemNotice } from './problem-notice';
import { ShareWithAccount } from './share-with-account';

interface Props {
  connectionId: string;
  siteId?: string;
  children: (properties: PropertiesView) => ReactNode;
}

/** Asks Google for an account's properties, and shows the wait, any trouble, and those that cannot be used. */
export function WithProperties({ connectionId, siteId, children }: Props): ReactNode {
  const [answer, setAnswer] = useState<PropertiesView | string | null>(null);
  const isLoading = answer === null;
  useEffect(() => {
    if (!isLoading) return;
    const controller = new AbortController();
    const path = `/google/connections/${connectionId}/properties${siteId ? `?siteId=${siteId}` : ''}`;
    void callApi<PropertiesView>('GET', path, undefined, controller.signal)
      .catch((error: ApiError) => error.message)
      .then((outcome) => controller.signal.aborted || setAnswer(outcome));
    return () => controller.abort();
  }, [connectionId, siteId, isLoading]);

  const retry = (): void => setAnswer(null);
  if (answer === null) {
    return (
      <p role="status" className="flex h-32 items-center justify-center gap-2 text-muted">
        <LoaderCircle className="size-4 animate-spin" aria-hidden /> Asking Google for this account’s properties
      </p>
    );
  }
  if (typeof answer === 'string')
    return (
      <Notice tone="bad" action={<Button onClick={retry}>Try again</Button>}>
        {answer}
      </Notice>
    );

  const problems = new Map(
    [answer.searchConsole, answer.ga4].flatMap(({ problem }) => (problem ? [[problem.message, problem]] : [])),
  );
  const unusable = answer.searchConsole.properties.filter(({ unavailable }) => unavailable);
  return (
    <div className="grid grid-cols-1 gap-4">
      {[...problems.values()].map((problem) => (
        <ProblemNotice
          key={problem.message}
          problem={problem}
          connectionId={connectionId}
          siteId={siteId}
          onRetry={retry}
        />
      ))}
      {answer.shareWith && <ShareWithAccount email={answer.shareWith} onRetry={retry} />}
      {children(answer)}
      {unusable[0] && (
        <p className="border-t pt-3 text-xs leading-relaxed text-muted wrap-anywhere">
          <strong className="font-medium text-ink">
            Not available: {unusable.map(({ property }) => property).join(', ')}.
          </strong>{' '}
          {unusable[0].unavailable}
        </p>
      )}
    </div>
  );
}
