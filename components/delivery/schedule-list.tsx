'use client';

import { Plus, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { useOpenForms } from '@/components/ui/record-form';
import type { DeliveryView } from '@/lib/agency/delivery/list-deliveries';
import type { ScheduleList as Schedules, ScheduleView } from '@/lib/agency/delivery/list-schedules';
import { ScheduleForm } from './schedule-form';
import { ScheduleRow } from './schedule-row';

interface Props {
  siteId: string;
  schedules: Schedules;
  /** The newest, among which a test's outcome is found. */
  deliveries: DeliveryView[];
  ownEmail: string;
}

export function ScheduleList({
  siteId,
  schedules: { data, canSendEmail, planLimit },
  deliveries,
  ownEmail,
}: Props): ReactNode {
  const forms = useOpenForms();
  const form = (schedule?: ScheduleView): ReactNode => (
    <ScheduleForm {...{ siteId, schedule, ownEmail }} onClose={() => forms.close(schedule?.id)} />
  );
  const add = !planLimit && !forms.isOpen() && (
    <Button variant={data.length > 0 ? 'secondary' : 'primary'} icon={<Plus />} onClick={() => forms.open()}>
      Add a schedule
    </Button>
  );
  if (data.length === 0 && !forms.isOpen()) {
    return (
      <Card>
        <EmptyState icon={<Send />} title="Let the briefing come to you" actions={add}>
          Send it to your team or your client every day, week or month, by email or Slack, with an alert when something
          serious happens.
        </EmptyState>
      </Card>
    );
  }
  return (
    <Card title="Schedules" actions={add} flush>
      <ul className="divide-y border-t">
        {data.map((schedule) => (
          <li key={schedule.id}>
            {forms.isOpen(schedule.id) ? (
              form(schedule)
            ) : (
              <ScheduleRow
                {...{ siteId, schedule, deliveries, canSendEmail, planLimit }}
                onEdit={() => forms.open(schedule.id)}
              />
            )}
          </li>
        ))}
        {forms.isOpen() && <li>{form()}</li>}
      </ul>
    </Card>
  );
}
