import type { ReactNode } from 'react';
import { NoRows } from '@/components/report/list-controls';
import { Badge, type Tone } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { LocalTime } from '@/components/ui/local-time';
import type { DeliveryView, MessageView } from '@/lib/agency/delivery/list-deliveries';

const statuses: Record<DeliveryView['status'] | MessageView['status'], [string, Tone]> = {
  pending: ['Not sent yet', 'accent'],
  sending: ['Sending', 'accent'],
  waiting: ['Waiting', 'accent'],
  sent: ['Sent', 'good'],
  partial: ['Partly sent', 'warn'],
  unknown: ['Unconfirmed', 'warn'],
  failed: ['Failed', 'bad'],
  skipped: ['Skipped', 'neutral'],
};

const triggers = { schedule: 'Scheduled', alert: 'Alert', test: 'Test' };

const nameOf = ({ to }: MessageView): string => to ?? 'Slack';

function Entry({ siteId, delivery }: { siteId: string; delivery: DeliveryView }): ReactNode {
  const { trigger, dueAt, subject, snapshotId, status, reason, messages } = delivery;
  const [label, tone] = statuses[status];
  const reached = messages.filter((message) => message.status === 'sent');
  const others = messages.filter((message) => message.status !== 'sent' && message.reason && message.reason !== reason);
  return (
    <li className="grid gap-x-4 gap-y-1 px-4 py-3 text-[13px] max-sm:grid-cols-[1fr_auto] sm:grid-cols-[13rem_1fr_auto]">
      <p className="text-muted tabular-nums">
        <LocalTime moment={dueAt} /> · {triggers[trigger]}
      </p>
      <div className="grid min-w-0 gap-0.5 wrap-anywhere max-sm:order-last max-sm:col-span-2">
        {subject &&
          (snapshotId ? (
            <Link href={`/sites/${siteId}/briefing?snapshot=${snapshotId}`} className="link font-medium">
              {subject}
            </Link>
          ) : (
            <p className="font-medium">{subject}</p>
          ))}
        {reason && <p>{reason}</p>}
        {reached.length > 0 && <p className="text-muted">To {reached.map(nameOf).join(', ')}</p>}
        {others.map((message, index) => (
          <p key={index} className="text-muted">
            <span className="text-ink">
              {statuses[message.status][0]}: {nameOf(message)}.
            </span>{' '}
            {message.reason}
          </p>
        ))}
      </div>
      <Badge tone={tone}>{label}</Badge>
    </li>
  );
}

export function DeliveryLog({ siteId, deliveries }: { siteId: string; deliveries: DeliveryView[] }): ReactNode {
  return (
    <Card title="Delivery log" description="“Sent” means that the mail server or Slack accepted the message." flush>
      {deliveries.length === 0 ? (
        <NoRows>Nothing has been sent yet.</NoRows>
      ) : (
        <ul className="divide-y border-t">
          {deliveries.map((delivery) => (
            <Entry key={delivery.id} siteId={siteId} delivery={delivery} />
          ))}
        </ul>
      )}
    </Card>
  );
}
