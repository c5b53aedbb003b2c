import type { ReactNode } from 'react';
import type { BillingView } from '@/lib/accounts/billing/get-billing';
import type { PlanOffer } from '@/lib/accounts/billing/prices';
import { PlanCards } from './plan-cards';
import { StripeButton } from './stripe-button';

const remark = (text: string): ReactNode => (
  <p className="grid min-h-8 place-items-center rounded-md bg-sunken px-2 text-[13px] font-medium text-muted">{text}</p>
);

/** The plans, each with the way from the workspace's own to it. */
export function PlanChoices({
  offers,
  billing: { plan, subscription },
  isOwner,
}: {
  offers: PlanOffer[];
  billing: BillingView;
  isOwner: boolean;
}): ReactNode {
  function action({ name, label, sites, interval }: PlanOffer): ReactNode {
    if (name === plan.name) {
      const isMonthly = subscription?.plan === name && subscription.renewsOn && subscription.interval === 'month';
      const mayGoYearly = isOwner && isMonthly && interval === 'year';
      return mayGoYearly ? <StripeButton>Change to yearly</StripeButton> : remark('Your plan');
    }
    if (!isOwner) return remark('Ask a workspace owner');
    if (name === 'free' && subscription?.endsOn) return remark('Follows your cancellation');
    const variant = sites > plan.sites ? 'primary' : 'secondary';
    if (subscription && !subscription.canCheckOut) {
      if (name === subscription.plan) return remark('On hold');
      return (
        <StripeButton variant={variant}>{name === 'free' ? 'Cancel in Stripe' : `Change to ${label}`}</StripeButton>
      );
    }
    if (name === 'free' || sites < plan.sites) return null;
    return (
      <StripeButton plan={name} interval={interval} variant={variant}>
        Upgrade to {label}
      </StripeButton>
    );
  }
  return <PlanCards offers={offers} highlighted={plan.name} action={action} />;
}
