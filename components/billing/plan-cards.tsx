import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { formatCount, plural } from '@/lib/analysis/format';
import type { Plan } from '@/lib/accounts/billing/plans';
import type { PlanOffer } from '@/lib/accounts/billing/prices';

const audiences = {
  free: 'For one site of your own.',
  pro: 'For a marketer or a team.',
  agency: 'For reporting to many clients.',
};

function inclusions(plan: Plan): string[] {
  return [
    plural(plan.sites, 'site'),
    plan.clustersPerSite === null ? 'Up to 500 clusters a site' : `${plural(plan.clustersPerSite, 'cluster')} a site`,
    plan.members === null ? 'Any number of members' : plural(plan.members, 'member'),
    `${formatCount(plan.credits)} AI credits a month`,
    plan.scheduledBriefings && 'Briefings by email and Slack',
    `A daily watch on ${plural(plan.watchedPages, 'page')} a site`,
    plan.shareLinks && 'Share links',
    plan.clientAccess && 'Read-only access for clients',
    plan.branding && 'Your name, logo and color',
  ].filter((line) => line !== false);
}

function PriceTag({ name, price, saving }: PlanOffer): ReactNode {
  if (!price && name !== 'free') {
    return <p className="min-h-9 text-[13px] text-muted">Stripe gave no price just now. You see it before you pay.</p>;
  }
  return (
    <p className="flex min-h-9 flex-wrap items-baseline gap-x-1.5">
      <span className="text-3xl font-semibold tracking-tight">{price?.amount ?? 'No charge'}</span>
      {price && <span className="text-muted">/ {price.interval}</span>}
      {saving && <Badge tone="good">Save {saving}</Badge>}
    </p>
  );
}

interface Props {
  offers: PlanOffer[];
  highlighted: Plan['name'];
  action: (offer: PlanOffer) => ReactNode;
}

export function PlanCards({ offers, highlighted, action }: Props): ReactNode {
  return (
    <div className="grid gap-4 md:auto-cols-fr md:grid-flow-col md:grid-rows-[auto_auto_auto_1fr]">
      {offers.map((offer) => (
        <section
          key={offer.name}
          aria-label={`${offer.label} plan`}
          className={`grid min-w-0 content-start gap-4 rounded-lg border bg-surface p-5 md:row-span-4 md:grid-rows-subgrid ${offer.name === highlighted ? 'border-accent ring-1 ring-accent' : ''}`}
        >
          <header>
            <h3 className="text-base font-semibold">{offer.label}</h3>
            <p className="mt-0.5 text-[13px] text-muted">{audiences[offer.name]}</p>
          </header>
          <PriceTag {...offer} />
          <div className="grid min-h-8 content-start">{action(offer)}</div>
          <ul className="grid content-start gap-2 border-t pt-4 text-[13px]">
            {inclusions(offer).map((line) => (
              <li key={line} className="flex gap-2">
                <Check className="mt-0.5 size-4 shrink-0 text-accent" aria-hidden /> {line}
              </li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
