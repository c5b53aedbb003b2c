import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { Badge, type Tone } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { formatCount, formatDate } from '@/lib/analysis/format';
import type { BillingView, SubscriptionView } from '@/lib/accounts/billing/get-billing';
import { StripeButton } from './stripe-button';
import { uncollectedWording } from './uncollected';

const statuses = new Map<string, [label: string, tone: Tone, explanation?: string]>([
  ['active', ['Active', 'good']],
  ['trialing', ['Trial', 'accent']],
  [
    'past_due',
    ['Payment failed', 'warn', 'Stripe is trying the payment again. Update your payment method to keep the plan.'],
  ],
  ['unpaid', ['Unpaid', 'bad', 'The subscription’s plan comes back once its open invoice is paid.']],
  ['incomplete', ['Awaiting payment', 'warn', 'The subscription starts once its first payment goes through.']],
  ['incomplete_expired', ['Not started', 'neutral', 'The first payment never went through, so nothing was charged.']],
  ['paused', ['Paused', 'warn', 'The subscription is paused. Add a payment method to resume it.']],
  ['canceled', ['Subscription ended', 'neutral', 'Nothing was deleted, and you can subscribe again at any time.']],
]);

function standing(subscription: SubscriptionView): [string, Tone, string?] {
  const { status, plan, isLive, uncollected, endsOn, renewsOn } = subscription;
  const [label, tone, explanation] = statuses.get(status) ?? [];
  if (!label || !tone || (isLive && !plan)) {
    return ['Needs attention', 'warn', 'This subscription gives no plan. Ask whoever runs this server to look at it.'];
  }
  if (uncollected) {
    return [uncollected === 'paused' ? 'Payments paused' : 'Payment failed', 'warn', uncollectedWording(subscription)];
  }
  if (endsOn) return ['Canceled', 'warn', `Ends on ${formatDate(endsOn)}. Nothing is deleted when it does.`];
  const next = renewsOn && `${status === 'trialing' ? 'The trial ends' : 'Renews'} on ${formatDate(renewsOn)}.`;
  return [label, tone, explanation ?? next ?? undefined];
}

function Usage({
  label,
  used,
  limit,
  note,
}: {
  label: string;
  used: number;
  limit: number | null;
  note?: string;
}): ReactNode {
  return (
    <div role="group" aria-label={label} className="grid content-start gap-1.5">
      <p className="text-xs font-medium text-muted">{label}</p>
      <p className="tabular-nums">
        <span className="text-xl font-semibold">{formatCount(used)}</span>{' '}
        <span className="text-muted">{limit === null ? 'with no limit' : `of ${formatCount(limit)}`}</span>
      </p>
      <div aria-hidden className="h-1.5 overflow-hidden rounded-full bg-line">
        {limit !== null && (
          <div
            className={`h-full rounded-full ${used > limit ? 'bg-caution' : 'bg-accent'}`}
            style={{ width: `${Math.min(100, (used / limit) * 100)}%` }}
          />
        )}
      </div>
      {note && <p className="text-xs text-muted">{note}</p>}
    </div>
  );
}

export function UsageCard({
  billing: { plan, sites, members, credits, subscription },
}: {
  billing: BillingView;
}): ReactNode {
  const [label, tone, explanation] = subscription ? standing(subscription) : [];
  return (
    <Card
      title={`You are on ${plan.label}`}
      description={
        label && (
          <>
            <Badge tone={tone}>{label}</Badge> {explanation}
          </>
        )
      }
      actions={
        subscription && (
          <Can access="owner">
            <StripeButton>{subscription.isLive ? 'Manage billing and invoices' : 'Past invoices'}</StripeButton>
          </Can>
        )
      }
    >
      <div className="grid gap-x-8 gap-y-5 sm:grid-cols-3">
        <Usage label="Sites" used={sites.length} limit={plan.sites} note="The sample site is not counted." />
        <Usage label="Members" used={members} limit={plan.members} />
        {credits && (
          <Usage
            label="AI credits used"
            used={credits.used}
            limit={credits.allowance}
            note={`${formatCount(credits.remaining)} left until ${formatDate(credits.resetsOn)}.`}
          />
        )}
      </div>
    </Card>
  );
}
