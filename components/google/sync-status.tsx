'use client';

import { useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useJob } from '@/components/client/use-job';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice } from '@/components/ui/notice';
import { ProgressBar } from '@/components/ui/progress-bar';
import type { SourcesView } from '@/lib/data/sync/sources/get-sources';
import { ProblemNotice } from './problem-notice';

const REFRESH_MS = 8000;

export interface SyncStatusProps {
  siteId: string;
  status: SourcesView;
}

/** The running sync's progress and each source's trouble. It keeps the page around it current as days arrive. */
export function SyncStatus({ siteId, status: { sources, jobId } }: SyncStatusProps): ReactNode {
  const router = useRouter();
  const { run, busy, error } = useAction();
  const { job, isActive } = useJob(jobId, () => router.refresh());
  const isWaiting = job?.status === 'waiting';
  useEffect(() => {
    if (isWaiting) router.refresh();
    if (isWaiting || !isActive) return;
    const timer = setInterval(() => document.hidden || router.refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [isActive, isWaiting, router]);

  const retry = (): void => run(async () => void (await callApi('POST', `/sites/${siteId}/syncs`)));
  const troubled = new Map(
    sources.flatMap(({ problem, connection }) =>
      problem && connection ? [[problem.message, { problem, connectionId: connection.id }]] : [],
    ),
  );
  return (
    <>
      {jobId && (isWaiting ? <ProgressBar fraction={job.progress} label="Sync paused" /> : <JobProgress job={job} />)}
      {[...troubled].map(([message, trouble]) => (
        <ProblemNotice key={message} {...trouble} siteId={siteId} onRetry={retry} busy={busy} />
      ))}
      <ErrorNotice message={error} />
    </>
  );
}
