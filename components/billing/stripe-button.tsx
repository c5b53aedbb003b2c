'use client';

import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button, type ButtonProps } from '@/components/ui/button';
import { ErrorNotice } from '@/components/ui/notice';
import type { PaidPlanName } from '@/lib/accounts/billing/plans';

/** Leaves for Stripe: for Checkout with a `plan`, and for the portal without. */
export function StripeButton({ plan, ...button }: ButtonProps & { plan?: PaidPlanName }): ReactNode {
  const { run, busy, error } = useAction();
  async function leave(): Promise<void> {
    const { url } = await callApi<{ url: string }>('POST', plan ? '/billing/checkout' : '/billing/portal', { plan });
    window.location.assign(url);
  }
  return (
    <div className="grid gap-2">
      <Button {...button} busy={busy} onClick={() => run(leave)} />
      <ErrorNotice message={error} />
    </div>
  );
}
