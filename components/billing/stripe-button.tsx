'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button, type ButtonProps } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import type { PaidPlanName } from '@/lib/accounts/billing/plans';
import type { Interval } from '@/lib/accounts/billing/stripe-setup';

/** Leaves for Stripe: for Checkout with a `plan`, and for the portal without. */
export function StripeButton({
  plan,
  interval,
  ...button
}: ButtonProps & { plan?: PaidPlanName; interval?: Interval }): ReactNode {
  const { run, busy, error } = useAction();
  async function leave(): Promise<void> {
    const path = plan ? '/billing/checkout' : '/billing/portal';
    const { url } = await callApi<{ url: string }>('POST', path, { plan, interval });
    window.location.assign(url);
  }
  return (
    <div className="grid gap-2">
      <Button {...button} busy={busy} onClick={() => run(leave)} />
      <ErrorNotice message={error} />
    </div>
  );
}
