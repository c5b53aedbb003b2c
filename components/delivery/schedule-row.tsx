'use client';

import { Hash, Mail } from 'lucide-react';
import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useStartedJob } from '@/components/client/use-started-job';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { JobProgress } from '@/components/ui/job-progress';
import { LocalTime } from '@/components/ui/local-time';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { DeliveryView } from '@/lib/agency/delivery/list-deliveries';
import type { ScheduleList, ScheduleView } from '@/lib/agency/delivery/list-schedules';
import { describeTiming } from './describe-schedule';

interface Props extends Pick<ScheduleList, 'canSendEmail' | 'planLimit'> {
  siteId: string;
  schedule: ScheduleView;
  deliveries: DeliveryView[];
  onEdit: () => void;
}

const remarks = { active: null, unsubscribed: 'Unsubscribed', noAccess: 'No access to this site' };

function Destination({ icon, name, remark }: { icon: ReactNode; name: string; remark: string | null }): ReactNode {
  return (
    <li className="flex min-w-0 items-center gap-1.5 [&>svg]:size-3.5 [&>svg]:shrink-0 [&>svg]:text-muted">
      {icon}
      <span className={`truncate ${remark ? 'text-muted' : ''}`}>{name}</span>
      {remark && <Badge tone="warn">{remark}</Badge>}
    </li>
  );
}

function TestOutcome({ delivery: { status, reason, messages } }: { delivery: DeliveryView }): ReactNode {
  if (status === 'sending') return null;
  if (status === 'sent') return <Notice tone="good">The test was sent to {messages[0]?.to ?? 'Slack'}.</Notice>;
  return <Notice tone="bad">{reason ?? messages[0]?.reason}</Notice>;
}

export function ScheduleRow({ siteId, schedule, deliveries, canSendEmail, planLimit, onEdit }: Props): ReactNode {
  const { id, cadence, alerts, isPaused, nextRunAt, recipients, slack } = schedule;
  const path = `/sites/${siteId}/schedules/${id}`;
  const pausing = useAction();
  const test = useStartedJob(() => {});
  const tested = !test.busy && !test.error && deliveries.find(({ jobId }) => jobId === test.job?.id);
  const testButton = (channel: string, label: string): ReactNode => (
    <Button disabled={test.busy} onClick={() => test.start(() => callApi('POST', `${path}/tests`, { channel }))}>
      {label}
    </Button>
  );
  return (
    <div className="grid grid-cols-1 gap-3 p-4">
      <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-3">
        <div className="min-w-0 flex-1 basis-64">
          <h3 className="flex flex-wrap items-center gap-2 font-medium">
            {describeTiming(schedule)}
            {schedule.segment && <Badge>{schedule.segment.name}</Badge>}
            {alerts && cadence !== 'never' && <Badge>P0 alerts</Badge>}
            {(isPaused || planLimit) && <Badge tone="warn">{isPaused ? 'Paused' : 'Not in your plan'}</Badge>}
          </h3>
          {nextRunAt && !planLimit && (
            <p className="mt-0.5 text-[13px] text-muted">
              Next: <LocalTime moment={nextRunAt} />, your time
            </p>
          )}
        </div>
        <div className="flex flex-wrap gap-1 sm:gap-2">
          {!planLimit && canSendEmail && testButton('email', 'Send me a test')}
          {!planLimit && slack === 'connected' && testButton('slack', 'Test Slack')}
          <Button
            variant="quiet"
            busy={pausing.busy}
            onClick={() => pausing.run(async () => void (await callApi('PUT', path, { isPaused: !isPaused })))}
          >
            {isPaused ? 'Resume' : 'Pause'}
          </Button>
          <Button variant="quiet" onClick={onEdit}>
            Edit
          </Button>
        </div>
      </div>
      <ul aria-label="Recipients" className="flex flex-wrap gap-x-5 gap-y-1.5 text-[13px]">
        {recipients.map(({ email, status }) => (
          <Destination key={email} icon={<Mail aria-hidden />} name={email} remark={remarks[status]} />
        ))}
        {slack !== 'none' && (
          <Destination
            icon={<Hash aria-hidden />}
            name="Slack"
            remark={slack === 'unreadable' ? 'Enter the webhook again' : null}
          />
        )}
      </ul>
      {test.busy && <JobProgress job={test.job} />}
      {tested && <TestOutcome delivery={tested} />}
      <ErrorNotice message={pausing.error ?? test.error} />
    </div>
  );
}
