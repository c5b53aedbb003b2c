'use client';

import { useState, type ReactNode } from 'react';
import { SegmentField } from '@/components/filters/segment-field';
import { TextArea, TextField } from '@/components/ui/field';
import { RecordForm } from '@/components/ui/record-form';
import type { ScheduleView } from '@/lib/agency/delivery/list-schedules';
import { TimingFields, type TimingValues } from './timing-fields';

interface Props {
  siteId: string;
  /** Absent for a new one. */
  schedule?: ScheduleView;
  ownEmail: string;
  onClose: () => void;
}

function firstTiming(schedule: Partial<TimingValues> = {}): TimingValues {
  const { cadence = 'weekly', weekday = 1, dayOfMonth = 4, monthlyWindow = 'lastMonth', time = '08:00' } = schedule;
  const timeZone = schedule.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  return { cadence, weekday, dayOfMonth, monthlyWindow, time, timeZone };
}

/** Also takes a line copied from a mail program, such as `Ann Lee <ann@example.com>, bo@example.com`. */
function addressesIn(text: string): string[] {
  const entries = text.replace(/"[^"]*"/g, '').split(/[,;\n]/);
  return entries.flatMap((entry) => /<([^>]+)>/.exec(entry)?.[1] ?? entry.split(/\s+/)).filter(Boolean);
}

function Check(props: {
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}): ReactNode {
  const { onChange, children, ...input } = props;
  return (
    <label className="flex items-start gap-2">
      <input
        type="checkbox"
        className="mt-0.5 size-4 shrink-0 accent-accent"
        {...input}
        onChange={({ target }) => onChange(target.checked)}
      />
      <span>{children}</span>
    </label>
  );
}

export function ScheduleForm({ siteId, schedule, ownEmail, onClose }: Props): ReactNode {
  const [timing, setTiming] = useState(() => firstTiming(schedule));
  const [emails, setEmails] = useState(schedule?.recipients.map(({ email }) => email).join('\n') ?? ownEmail);
  const [webhook, setWebhook] = useState('');
  const [keepsSlack, setKeepsSlack] = useState(true);
  const [wantsAlerts, setWantsAlerts] = useState(schedule?.alerts ?? true);
  const [segment, setSegment] = useState(schedule?.segment?.id ?? '');
  const hasSlack = schedule !== undefined && schedule.slack !== 'none';
  const alerts = wantsAlerts || timing.cadence === 'never';
  const slackWebhookUrl = keepsSlack ? webhook.trim() || undefined : null;
  return (
    <RecordForm
      noun="schedule"
      listPath={`/sites/${siteId}/schedules`}
      id={schedule?.id}
      fields={{ ...timing, emails: addressesIn(emails), alerts, slackWebhookUrl, segment: segment || null }}
      onClose={onClose}
    >
      <TimingFields values={timing} onChange={(change) => setTiming({ ...timing, ...change })} />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextArea
          label="Email recipients"
          hint="One address a line. They need no account, and each can unsubscribe."
          value={emails}
          onChange={({ target }) => setEmails(target.value)}
        />
        <div className="grid content-start gap-2">
          <TextField
            label="Slack webhook"
            hint="Optional. In Slack, add an incoming webhook to a channel and paste its address. It is stored encrypted and never shown again."
            type="url"
            autoComplete="off"
            placeholder={hasSlack ? 'Saved. Paste another to replace it.' : 'https://hooks.slack.com/services/…'}
            disabled={!keepsSlack}
            value={webhook}
            onChange={({ target }) => setWebhook(target.value)}
          />
          {hasSlack && (
            <Check checked={!keepsSlack} onChange={(checked) => setKeepsSlack(!checked)}>
              Remove the webhook
            </Check>
          )}
        </div>
      </div>
      <SegmentField
        siteId={siteId}
        current={schedule?.segment}
        hint="Narrows the briefing, which the rules then write. Alerts are about all traffic."
        value={segment}
        onChange={({ target }) => setSegment(target.value)}
      />
      <Check checked={alerts} disabled={timing.cadence === 'never'} onChange={setWantsAlerts}>
        Alert them at once to a P0 red flag <span className="text-muted">(once per event, however long it lasts)</span>
      </Check>
    </RecordForm>
  );
}
