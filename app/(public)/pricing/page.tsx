import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CreditCosts } from '@/components/billing/credit-tables';
import { Questions, Section } from '@/components/landing/section';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { creditCosts } from '@/lib/accounts/billing/credit-costs';
import { sellsPlans } from '@/lib/accounts/billing/plans';
import { PlanOffers } from '../plan-offers';

export const metadata: Metadata = { title: 'Pricing' };

const questions: [string, string][] = [
  [
    'What happens when the credits run out?',
    'Your figures, findings and syncs go on. Rules write the briefing in Claude’s place, and say so. Nothing is charged on top, and the allowance starts afresh on the first of each month.',
  ],
  [
    'Do I pay for an answer that failed?',
    'No. Credits are set aside before a model is asked, and returned if it fails.',
  ],
  [
    'What happens if I cancel?',
    'Nothing is deleted. Sites over the limit are paused: they take no new data, and you can still read and export all that they hold.',
  ],
  [
    'How do I change plan or get an invoice?',
    'In Stripe’s billing portal, which an owner opens from the billing page. A change takes effect at once, and you pay or are credited the difference for the time that is left.',
  ],
];

export default async function PricingPage({
  searchParams,
}: {
  searchParams: Promise<{ interval?: string }>;
}): Promise<ReactNode> {
  if (!sellsPlans()) {
    return (
      <Section as="h1" title="There is nothing to buy here" lead="Nothing is billed or metered on this server.">
        <ButtonLink href="/" variant="primary" className="mx-auto">
          Go to Pagetide
        </ButtonLink>
      </Section>
    );
  }
  return (
    <Section
      as="h1"
      title="Start free. Pay when you need more."
      lead="Every plan has the same figures, diagnosis and exports. Paid plans add sites, people and ways to deliver."
    >
      <h2 className="sr-only">Plans</h2>
      <PlanOffers interval={(await searchParams).interval === 'year' ? 'year' : 'month'} />
      <div className="grid items-start gap-8 md:grid-cols-[2fr_3fr]">
        <Card
          title="What credits buy"
          description="Imports, syncs, figures and rule-written briefings take none."
          flush
        >
          <CreditCosts costs={creditCosts} />
        </Card>
        <Questions questions={questions} />
      </div>
    </Section>
  );
}
