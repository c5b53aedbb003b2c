import { useState } from 'react';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';
import type { JobView } from '@/lib/platform/queue/get-job';
import { failureOf, type Failure } from './call-api';
import { useAction } from './use-action';
import { useJob } from './use-job';

export interface StartedJob {
  start: (request: () => Promise<JobTicket>) => void;
  job: JobView | null;
  /** From the request until the page shows the outcome. */
  busy: boolean;
  error: Failure | null;
}

/** Starts a job, follows it, and then goes where `destination` says. `runningJobId` picks up one that is under way. */
export function useStartedJob(
  destination: (job: JobView) => string | void,
  runningJobId: string | null = null,
): StartedJob {
  const [ownJobId, setOwnJobId] = useState<string | null>(null);
  const [request, setRequest] = useState({ isPending: false, error: null as Failure | null });
  const showOutcome = useAction();
  const followed = useJob(ownJobId ?? runningJobId, (job) => {
    if (job.status === 'done') showOutcome.run(async () => destination(job));
  });

  function start(send: () => Promise<JobTicket>): void {
    setRequest({ isPending: true, error: null });
    send().then(
      ({ jobId }) => {
        setOwnJobId(jobId);
        setRequest({ isPending: false, error: null });
      },
      (error: Error) => setRequest({ isPending: false, error: failureOf(error) }),
    );
  }
  const busy = request.isPending || followed.isActive || showOutcome.busy;
  return {
    start,
    busy,
    job: request.isPending ? null : followed.job,
    error: busy ? null : (request.error ?? followed.error),
  };
}
