'use client';

import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useStartedJob } from '@/components/client/use-started-job';
import { Button } from '@/components/ui/button';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice } from '@/components/ui/notice';

export function ExploreSample({ runningJobId }: { runningJobId?: string | null }): ReactNode {
  const { start, job, busy, error } = useStartedJob(({ siteId }) => `/sites/${siteId}`, runningJobId);
  if (busy)
    return (
      <div className="w-72 max-w-full">
        <JobProgress job={job} />
      </div>
    );
  return (
    <>
      <Button icon={<FlaskConical aria-hidden />} onClick={() => start(() => callApi('POST', '/sites/sample'))}>
        Explore a sample site
      </Button>
      <ErrorNotice message={error} />
    </>
  );
}
