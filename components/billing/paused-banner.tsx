import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { PlanLimitNotice } from '@/components/ui/notice';
import type { ErrorBody } from '@/lib/platform/errors';

/** Above every page of a site that is over the plan's limit. */
export function PausedBanner({ refusal }: { refusal: ErrorBody | null }): ReactNode {
  if (!refusal) return null;
  return (
    <aside aria-label="Paused site" className="mx-auto max-w-7xl px-4 pt-4 sm:px-6 print:hidden">
      <PlanLimitNotice refusal={refusal} tone="warn">
        {refusal.message}{' '}
        <Link href="/workspace/billing#active-sites" className="underline underline-offset-2">
          Choose the active sites
        </Link>
      </PlanLimitNotice>
    </aside>
  );
}
