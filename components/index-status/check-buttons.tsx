'use client';

import { RefreshCw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useStartedJob } from '@/components/client/use-started-job';
import { Button } from '@/components/ui/button';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice } from '@/components/ui/notice';

interface RunProps {
  siteId: string;
  label: string;
  /** The job of a run that is under way. */
  openJobId: string | null;
  /** What a run does. */
  children: ReactNode;
}

export function RunIndexCheck({ siteId, label, openJobId, children }: RunProps): ReactNode {
  const { start, job, busy, error } = useStartedJob(() => {}, openJobId);
  if (busy) {
    return (
      <div className="grid gap-1.5">
        <JobProgress job={job} />
        <p className="text-xs text-muted">The check goes on if you leave this page.</p>
      </div>
    );
  }
  return (
    <div className="grid gap-3">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p className="min-w-0 flex-1 basis-64 text-[13px] text-muted">{children}</p>
        <Button
          icon={<RefreshCw aria-hidden />}
          onClick={() => start(() => callApi('POST', `/sites/${siteId}/index-status/runs`))}
        >
          {label}
        </Button>
      </div>
      <ErrorNotice message={error} />
    </div>
  );
}

export function CheckNow({ siteId, page }: { siteId: string; page: string }): ReactNode {
  const { run, busy, error } = useAction();
  const [isDone, setDone] = useState(false);
  async function check(): Promise<void> {
    await callApi('POST', `/sites/${siteId}/index-status/checks`, { page });
    setDone(true);
  }
  return (
    <div className="grid gap-2">
      <div className="flex items-center gap-3">
        <Button busy={busy} icon={<RefreshCw aria-hidden />} onClick={() => run(check)}>
          Check now
        </Button>
        <p role="status" className="text-[13px] text-muted">
          {busy ? 'Asking Google…' : isDone && !error && 'Google has answered.'}
        </p>
      </div>
      <ErrorNotice message={error} />
    </div>
  );
}
