import type { ReactNode } from 'react';
import { Segmented } from '@/components/ui/segmented';
import type { SaleTerms } from '@/lib/accounts/billing/prices';
import type { Interval } from '@/lib/accounts/billing/stripe-setup';

interface Props extends SaleTerms {
  interval: Interval;
  path: string;
}

/** The choice of monthly or yearly prices, as links to `path`, and a word on tax. Each only where it applies. */
export function PriceTerms({ hasYearly, isTaxed, interval, path }: Props): ReactNode {
  if (!hasYearly && !isTaxed) return null;
  const choices = [
    { label: 'Monthly', href: `${path}?interval=month`, isCurrent: interval === 'month' },
    { label: 'Yearly', href: `${path}?interval=year`, isCurrent: interval === 'year' },
  ];
  return (
    <div className="flex flex-wrap items-center justify-center gap-x-4 gap-y-2">
      {hasYearly && <Segmented label="How often to pay" choices={choices} />}
      {isTaxed && <p className="text-[13px] text-muted">Any tax is worked out before you pay.</p>}
    </div>
  );
}
