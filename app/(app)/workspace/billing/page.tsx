import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActiveSites } from '@/components/billing/active-sites';
import { AwaitingPayment } from '@/components/billing/awaiting-payment';
import { CreditCosts, CreditLedger } from '@/components/billing/credit-tables';
import { PlanChoices } from '@/components/billing/plan-choices';
import { PriceTerms } from '@/components/billing/price-terms';
import { UsageCard } from '@/components/billing/usage-card';
import { PageBody } from '@/components/shell/page-body';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { getBilling } from '@/lib/accounts/billing/get-billing';
import { listCreditEntries } from '@/lib/accounts/billing/list-credit-entries';
import { planOffers, saleTerms } from '@/lib/accounts/billing/prices';

export const metadata: Metadata = { title: 'Billing' };

export default async function BillingPage({
  searchParams,
}: {
  searchParams: Promise<{ paid?: string; interval?: string }>;
}): Promise<ReactNode> {
  const billing = await load(getBilling, {});
  const { plan, sites, credits } = billing;
  const usage = (
    <>
      <UsageCard billing={billing} />
      {sites.length > plan.sites && <ActiveSites key={plan.name} sites={sites} limit={plan.sites} />}
    </>
  );
  if (!credits) {
    return (
      <PageBody narrow>
        <PageHeader title="Billing" description="Nothing is billed or metered on this server." />
        {usage}
      </PageBody>
    );
  }

  const { paid, interval: chosen } = await searchParams;
  const ownInterval = billing.subscription?.isLive ? billing.subscription.interval : null;
  const interval = (chosen ?? ownInterval) === 'year' ? 'year' : 'month';
  const [offers, ledger] = await Promise.all([planOffers(interval), load(listCreditEntries, { limit: 8 })]);
  const wholeLedger = (
    <Link href="/workspace/billing/credits" className="link text-[13px]">
      See all
    </Link>
  );
  return (
    <PageBody narrow>
      <PageHeader title="Billing" description="Stripe takes the payments and keeps your invoices." />
      {paid === plan.name && <Notice tone="good">Thank you. This workspace is now on {plan.label}.</Notice>}
      {paid && paid !== plan.name && !billing.subscription?.renewsOn && <AwaitingPayment />}
      {usage}
      <h2 className="sr-only">Plans</h2>
      <PriceTerms {...saleTerms()} interval={interval} path="/workspace/billing" />
      <PlanChoices offers={offers} billing={billing} isOwner={await viewerCan('owner')} />
      <Card
        title="AI credits"
        description="Credits are set aside before a model is asked, and returned if it fails."
        actions={ledger.nextCursor && wholeLedger}
        flush
      >
        <CreditLedger entries={ledger.data} />
      </Card>
      <Card title="What credits buy" description="Imports, syncs, figures and rule-written briefings take none." flush>
        <CreditCosts costs={credits.costs} />
      </Card>
    </PageBody>
  );
}
