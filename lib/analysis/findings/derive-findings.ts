import { comparePairs } from '../figures';
import { clusterFindings } from './cluster-findings';
import { sectionTitles, type Finding, type FindingsInput, type Observation } from './finding';
import { opportunities } from './opportunities';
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
  const observations = [
    ...pulse(input, listed),
    ...siteFlags(input),
    ...pageFlags(input, listed),
    ...opportunities(input, listed),
    ...clusterFindings(input, listed),
    ...aiReferrals(input.report),
    ...conversionFindings(input.report),
  ];
  return observations.sort(byImportance).map((observation, index) => ({ id: `f${index + 1}`, ...observation }));
}
