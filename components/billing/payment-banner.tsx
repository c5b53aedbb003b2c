import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { Link } from '@/components/ui/link';
import type { SubscriptionView } from '@/lib/accounts/billing/get-billing';
import { uncollectedWording } from './uncollected';

const problems = new Map([
  ['past_due', ['The last payment failed.', 'Your plan goes on while Stripe tries again.']],
  ['unpaid', ['The subscription is unpaid.', 'Its plan is off until the invoice is paid. Nothing was deleted.']],
]);

function problemOf(subscription: SubscriptionView): string[] {
  const { status, uncollected, keptUntil } = subscription;
  if (!uncollected) return problems.get(status) ?? [];
  if (uncollected !== 'paused') return ['A payment failed.', uncollectedWording(subscription)];
  return keptUntil ? [] : ['Payments are paused.', uncollectedWording(subscription)];
}

export function PaymentBanner({ subscription }: { subscription: SubscriptionView }): ReactNode {
  const [title, consequence] = problemOf(subscription);
  if (!title) return null;
  return (
    <aside aria-label="Payment" className="border-b bg-caution/15 px-4 py-1.5 text-center text-[13px] print:hidden">
      <strong className="font-semibold">{title}</strong> {consequence}{' '}
      <Can access="owner" otherwise="An owner of the workspace can see to it.">
        <Link href="/workspace/billing" className="underline underline-offset-2">
          {subscription.uncollected ? 'Go to billing' : 'Update the payment method'}
        </Link>
      </Can>
    </aside>
  );
}
