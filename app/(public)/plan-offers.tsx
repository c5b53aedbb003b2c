import type { ReactNode } from 'react';
import { PlanCards } from '@/components/billing/plan-cards';
import { PlanChoices } from '@/components/billing/plan-choices';
import { ButtonLink } from '@/components/ui/button';
import { load, signedInActor } from '@/lib/accounts/sign-in/session';
import { getBilling } from '@/lib/accounts/billing/get-billing';
import { planOffers } from '@/lib/accounts/billing/prices';
import { can } from '@/lib/platform/actor';

/** A visitor is sent to sign in. A member sees the workspace's own plan, and an owner can change it. */
export async function PlanOffers(): Promise<ReactNode> {
  const [offers, actor] = await Promise.all([planOffers(), signedInActor()]);
  if (actor && can(actor, 'team')) {
    return <PlanChoices offers={offers} billing={await load(getBilling, {})} isOwner={can(actor, 'owner')} />;
  }
  return (
    <PlanCards
      offers={offers}
      highlighted="pro"
      action={({ name, label }) => (
        <ButtonLink
          href={name === 'free' ? '/sign-in' : '/sign-in?next=/workspace/billing'}
          variant={name === 'pro' ? 'primary' : 'secondary'}
        >
          {name === 'free' ? 'Start free' : `Start with ${label}`}
        </ButtonLink>
      )}
    />
  );
}
