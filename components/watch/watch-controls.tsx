'use client';

import { Eye, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useStartedJob } from '@/components/client/use-started-job';
import { Button } from '@/components/ui/button';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice } from '@/components/ui/notice';

const setWatch = (siteId: string, enabled: boolean): Promise<void> =>
  callApi('PUT', `/sites/${siteId}/watch`, { enabled }).then(() => undefined);

/** Switches it on, and starts the first run. `mayDecline` adds a way to be asked no more. */
export function SwitchOn({ siteId, mayDecline }: { siteId: string; mayDecline?: boolean }): ReactNode {
  const [accept, decline] = [useAction(), useAction()];
  async function switchOn(): Promise<void> {
    await setWatch(siteId, true);
    await callApi('POST', `/sites/${siteId}/watch/runs`, {});
  }
  return (
    <div className="grid gap-3 text-left">
      <div className="flex flex-wrap gap-2">
        <Button
          variant={mayDecline ? 'secondary' : 'primary'}
          icon={<Eye aria-hidden />}
          busy={accept.busy}
          onClick={() => accept.run(switchOn)}
        >
          Switch on the watch
        </Button>
        {mayDecline && (
          <Button variant="quiet" busy={decline.busy} onClick={() => decline.run(() => setWatch(siteId, false))}>
            Leave it off
          </Button>
        )}
      </div>
      <ErrorNotice message={accept.error ?? decline.error} />
    </div>
  );
}

/** `openJobId` is the latest run's job, if it is under way or has failed. */
export function RunControls({ siteId, openJobId }: { siteId: string; openJobId: string | null }): ReactNode {
  const { start, job, busy, error } = useStartedJob(() => undefined, openJobId);
  const off = useAction();
  return (
    <div className="grid gap-3">
      {busy && <JobProgress job={job} />}
      <div className="flex flex-wrap gap-2">
        <Button
          icon={<RefreshCw aria-hidden />}
          disabled={busy}
          onClick={() => start(() => callApi('POST', `/sites/${siteId}/watch/runs`, {}))}
        >
          Read the pages now
        </Button>
        <ConfirmButton
          variant="quiet"
          confirmLabel="Stop watching"
          busy={off.busy}
          onConfirm={() => off.run(() => setWatch(siteId, false))}
        >
          Switch off
        </ConfirmButton>
      </div>
      <ErrorNotice message={error ?? off.error} />
    </div>
  );
}

interface MarkProps {
  siteId: string;
  problemIds: string[];
  isIntended: boolean;
  label: string;
  children: ReactNode;
}

export function MarkProblems({ siteId, problemIds, isIntended, label, children }: MarkProps): ReactNode {
  const { run, busy, error } = useAction();
  const mark = async (): Promise<void> =>
    void (await callApi('PUT', `/sites/${siteId}/watch/problems`, { problemIds, isIntended }));
  return (
    <div className="grid justify-items-end gap-1">
      <Button variant="quiet" aria-label={label} busy={busy} onClick={() => run(mark)}>
        {children}
      </Button>
      <ErrorNotice message={error} />
    </div>
  );
}

export function AlertMe({ siteId, email }: { siteId: string; email: string }): ReactNode {
  const { run, busy, error } = useAction();
  const subscribe = async (): Promise<void> =>
    void (await callApi('POST', `/sites/${siteId}/schedules`, { cadence: 'never', emails: [email] }));
  return (
    <div className="grid gap-1">
      <Button busy={busy} onClick={() => run(subscribe)}>
        Email me alerts
      </Button>
      <ErrorNotice message={error} />
    </div>
  );
}
