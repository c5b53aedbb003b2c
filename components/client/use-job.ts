import { useEffect, useEffectEvent, useState } from 'react';
import type { JobView } from '@/lib/platform/queue/get-job';
import { ApiError, callApi, failureOf, type Failure } from './call-api';

const POLL_MS = 600;
const WAITING_POLL_MS = 5000;

export interface FollowedJob {
  /** Null until the first answer arrives. */
  job: JobView | null;
  isActive: boolean;
  error: Failure | null;
}

/** Follows a job until it ends. A server that is briefly away, as during a restart, is asked again. */
export function useJob(jobId: string | null, onSettled: (job: JobView) => void): FollowedJob {
  const [latest, setLatest] = useState<{ jobId: string; job: JobView | null; error: Failure | null } | null>(null);
  const settle = useEffectEvent(onSettled);

  useEffect(() => {
    if (!jobId) return;
    const controller = new AbortController();
    async function follow(id: string): Promise<void> {
      while (!controller.signal.aborted) {
        const answer = await callApi<JobView>('GET', `/jobs/${id}`, undefined, controller.signal).catch(
          (error: ApiError) => error,
        );
        if (controller.signal.aborted) return;
        if (!(answer instanceof ApiError)) {
          setLatest({ jobId: id, job: answer, error: answer.error ? failureOf(answer.error) : null });
          if (answer.status === 'done' || answer.status === 'failed') return settle(answer);
        } else if (!['unreachable', 'internal'].includes(answer.body.code)) {
          return setLatest({ jobId: id, job: null, error: answer.message });
        }
        const isWaiting = answer instanceof ApiError || answer.status === 'waiting';
        await new Promise((resolve) => setTimeout(resolve, isWaiting ? WAITING_POLL_MS : POLL_MS));
      }
    }
    void follow(jobId);
    return () => controller.abort();
  }, [jobId]);

  const { job = null, error = null } = latest?.jobId === jobId ? latest : {};
  return { job, error, isActive: jobId !== null && error === null && job?.status !== 'done' };
}
