import type { SubscriptionView } from '@/lib/accounts/billing/get-billing';
import { formatDate } from '@/lib/analysis/format';

/** What follows for a subscription that is active and yet not paid for, and the way out. */
export function uncollectedWording({ uncollected, keptUntil }: SubscriptionView): string {
  if (keptUntil) return `The plan lasts until ${formatDate(keptUntil)}. Nothing is deleted when it stops.`;
  if (uncollected === 'paused') return 'The plan is off until payments resume. Ask whoever runs this server.';
  return uncollected === 'awaited'
    ? 'The plan is off until the latest invoice is paid. Nothing was deleted.'
    : 'The plan is off until you subscribe again. Nothing was deleted.';
}
