'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useStartedJob } from '@/components/client/use-started-job';
import { Button } from '@/components/ui/button';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice } from '@/components/ui/notice';
import { plural } from '@/lib/analysis/format';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';

interface Props {
  siteId: string;
  promptIds: string[];
  /** Null where it is free. */
  creditsEach: number | null;
  runningJobId: string | null;
}

export function GenerateActions({ siteId, promptIds, creditsEach, runningJobId }: Props): ReactNode {
  const path = `/sites/${siteId}/visibility/actions`;
  const { start, job, busy, error } = useStartedJob(() => path, runningJobId);
  if (busy) return <JobProgress job={job} />;
  const cost = creditsEach ? ` It takes ${plural(creditsEach * promptIds.length, 'credit')}.` : '';
  return (
    <div className="grid gap-2">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <Button
          disabled={promptIds.length === 0}
          onClick={() => start(() => callApi<JobTicket>('POST', path, { promptIds }))}
        >
          Generate actions
        </Button>
        <p className="text-[13px] text-muted">
          {promptIds.length > 0
            ? `For ${plural(promptIds.length, 'prompt')}.${cost}`
            : 'Tick the prompts where you want to be named more often.'}
        </p>
      </div>
      <ErrorNotice message={error} />
    </div>
  );
}
