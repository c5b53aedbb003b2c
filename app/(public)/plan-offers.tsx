import type { ReactNode } from 'react';
import { PlanCards } from '@/components/billing/plan-cards';
import { PlanChoices } from '@/components/billing/plan-choices';
import { PriceTerms } from '@/components/billing/price-terms';
import { ButtonLink } from '@/components/ui/button';
import { load, signedInActor } from '@/lib/accounts/sign-in/session';
import { getBilling } from '@/lib/accounts/billing/get-billing';
import { planOffers, saleTerms } from '@/lib/accounts/billing/prices';
import type { Interval } from '@/lib/accounts/billing/stripe-setup';
import { can } from '@/lib/platform/actor';

/** A visitor is sent to sign in. A member sees the workspace's own plan, and an owner can change it. */
async function Cards({ interval }: { interval: Interval }): Promise<ReactNode> {
  const [offers, actor] = await Promise.all([planOffers(interval), signedInActor()]);
  if (actor && can(actor, 'team')) {
    return <PlanChoices offers={offers} billing={await load(getBilling, {})} isOwner={can(actor, 'owner')} />;
  }
  const billingPage = `/workspace/billing${interval === 'year' ? encodeURIComponent('?interval=year') : ''}`;
  return (
    <PlanCards
      offers={offers}
      highlighted="pro"
      action={({ name, label }) => (
        <ButtonLink
          href={name === 'free' ? '/sign-in' : `/sign-in?next=${billingPage}`}
          variant={name === 'pro' ? 'primary' : 'secondary'}
        >
          {name === 'free' ? 'Start free' : `Start with ${label}`}
        </ButtonLink>
      )}
    />
  );
}

export function PlanOffers({ interval = 'month' }: { interval?: Interval }): ReactNode {
  return (
    <div className="grid gap-4">
      <PriceTerms {...saleTerms()} interval={interval} path="/pricing" />
      <Cards interval={interval} />
    </div>
  );
}
