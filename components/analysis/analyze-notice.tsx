'use client';

import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useStartedJob } from '@/components/client/use-started-job';
import { Can } from '@/components/client/viewer';
import { Button } from '@/components/ui/button';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { AnalysisOptions } from '@/lib/advice/start-analysis';

interface Props {
  siteId: string;
  label: string;
  options?: AnalysisOptions;
  runningJobId?: string | null;
  /** Where to go afterwards. The dashboard unless given. */
  destination?: string;
  /** Why an analysis is on offer. */
  children: ReactNode;
}

export function AnalyzeNotice({ siteId, label, options = {}, runningJobId, destination, children }: Props): ReactNode {
  const { start, job, busy, error } = useStartedJob(() => destination ?? `/sites/${siteId}`, runningJobId);
  if (busy)
    return (
      <div className="rounded-md bg-accent/10 px-3 py-2.5">
        <JobProgress job={job} />
      </div>
    );
  if (error && typeof error !== 'string') return <ErrorNotice message={error} />;
  const action = (
    <Can>
      <Button
        icon={<RefreshCw aria-hidden />}
        onClick={() => start(() => callApi('POST', `/sites/${siteId}/analyses`, options))}
      >
        {label}
      </Button>
    </Can>
  );
  return (
    <Notice tone={error ? 'bad' : 'accent'} action={action}>
      {error ?? children}
    </Notice>
  );
}
