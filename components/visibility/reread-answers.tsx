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
  /** For up to 20 pasted answers. Null where it is free. */
  credits: number | null;
}

export function RereadAnswers({ siteId, credits }: Props): ReactNode {
  const path = `/sites/${siteId}/visibility/answers`;
  const { start, job, busy, error } = useStartedJob(() => path, null);
  if (busy) return <JobProgress job={job} />;
  const cost = credits
    ? ` Pasted mentions that Claude has not ranked take ${plural(credits, 'credit')} for up to 20.`
    : '';
  return (
    <div className="grid gap-2">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <Button onClick={() => start(() => callApi<JobTicket>('POST', `${path}/reread`))}>Read answers again</Button>
        <p className="text-[13px] text-muted">
          Works out the mentions and positions of all stored answers afresh, as after an upgrade.{cost}
        </p>
      </div>
      <ErrorNotice message={error} />
    </div>
  );
}
