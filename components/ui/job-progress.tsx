import type { ReactNode } from 'react';
import type { JobView } from '@/lib/platform/queue/get-job';
import { ProgressBar } from './progress-bar';

export function JobProgress({ job }: { job: JobView | null }): ReactNode {
  const idleLabel = job?.status === 'done' ? 'Done' : job?.status === 'running' ? 'Starting' : 'Waiting for a worker';
  return <ProgressBar fraction={job?.progress ?? 0} label={job?.message ?? idleLabel} />;
}
