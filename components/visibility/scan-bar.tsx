'use client';

import { Radar } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useStartedJob } from '@/components/client/use-started-job';
import { Button } from '@/components/ui/button';
import { JobProgress } from '@/components/ui/job-progress';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { formatCount, listOf, plural } from '@/lib/analysis/format';
import { engineLabel } from '@/lib/visibility/pure/labels';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';
import type { ScanView } from '@/lib/visibility/scans/list-scans';
import type { ScanEstimate } from '@/lib/visibility/scans/plan-scan';

function costOf({ prompts, engines, repeats, calls, credits, creditsLeft }: ScanEstimate): string {
  const work = `${plural(prompts, 'prompt')} to ${listOf(engines.map(engineLabel))}, ${repeats === 1 ? 'once' : `${repeats} times`} each`;
  return creditsLeft === null
    ? `A scan puts ${work}: ${plural(calls, 'call')} on this server’s own keys.`
    : `A scan puts ${work}: ${plural(credits, 'credit')} of the ${formatCount(creditsLeft)} left. Failed calls are refunded.`;
}

/** The cost, the button, the progress, and what the last scan could not get. */
export function ScanBar({
  siteId,
  estimate,
  last,
}: {
  siteId: string;
  estimate: ScanEstimate;
  last?: ScanView;
}): ReactNode {
  const isOpen = last && last.status !== 'done' && last.status !== 'failed';
  const { start, job, busy, error } = useStartedJob(() => {}, isOpen ? last.jobId : null);
  const router = useRouter();
  // The refresh renews a refused estimate, and hands a started job to whichever section is open by then.
  const scan = (): void =>
    start(() =>
      callApi<JobTicket>('POST', `/sites/${siteId}/visibility/scans`, { maxCredits: estimate.credits }).finally(() =>
        router.refresh(),
      ),
    );
  const failures = last?.status === 'done' ? last.engines.filter(({ failed }) => failed > 0) : [];
  return (
    <section
      aria-label="Scan"
      className="grid grid-cols-1 gap-2 rounded-lg border bg-surface px-4 py-2.5 text-[13px] print:hidden"
    >
      <div className="flex min-h-8 flex-wrap items-center gap-x-4 gap-y-2">
        {busy ? (
          <JobProgress job={job} />
        ) : (
          <>
            <p className="flex-1 basis-64 text-muted">{costOf(estimate)}</p>
            <Button variant="primary" icon={<Radar aria-hidden />} onClick={scan}>
              Scan now
            </Button>
          </>
        )}
      </div>
      {!busy && <ErrorNotice message={error ?? (last?.error && `The last scan failed. ${last.error.message}`)} />}
      {!busy && !error && failures.length > 0 && (
        <Notice tone="warn">
          {failures.map(({ engine, failed, answers, reason }) => (
            <p key={engine}>
              {engineLabel(engine)} missed {failed} of {plural(failed + answers, 'call')} in the last scan: {reason}.
            </p>
          ))}
        </Notice>
      )}
    </section>
  );
}
