import { comparePairs } from '@/lib/analysis/figures';
import { causeFindings, yearOnYearFindings } from './cause-findings';
import { citationFindings } from './citation-findings';
import { clusterFindings } from './cluster-findings';
import { eventFindings } from './event-findings';
import { sectionTitles, type Finding, type FindingsInput, type Observation } from './finding';
import { liftFindings } from './lift-findings';
import { opportunityFindings } from './opportunities';
import { pageFlags } from './page-flags';
import { pulse } from './pulse';
import { aiReferrals, conversionFindings } from './referral-findings';
import { siteFlags } from './site-flags';

const sectionOrder = Object.keys(sectionTitles);

function byImportance(a: Observation, b: Observation): number {
  return (
    sectionOrder.indexOf(a.section) - sectionOrder.indexOf(b.section) ||
    (a.priority ?? '').localeCompare(b.priority ?? '') ||
    b.weight - a.weight
  );
}

/** Everything that the briefing may say, in the order in which it says it. */
export function deriveFindings(input: FindingsInput): Finding[] {
  const listed = comparePairs(input.pages);
  const onSite = siteFlags(input);
  const { flags, flagged } = pageFlags(input, listed);
  const compared = [
    ...pulse(input, listed),
    ...(onSite.some(({ kind }) => kind === 'site_clicks_fell') ? [] : causeFindings(input)),
    ...yearOnYearFindings(input),
    ...onSite,
    ...flags,
    ...opportunityFindings(input, listed, flagged),
    ...liftFindings(input),
    ...clusterFindings(input, listed),
    ...aiReferrals(input.report),
    ...citationFindings(input),
    ...conversionFindings(input.report),
  ];
  const observations = [...compared, ...eventFindings(input, compared)];
  return observations.sort(byImportance).map((observation, index) => ({ id: `f${index + 1}`, ...observation }));
}
