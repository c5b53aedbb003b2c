import { comparePairs } from '@/lib/analysis/figures';
import type { Surface } from '@/lib/analysis/slices';
import { inWordsOf } from '@/lib/analysis/surface-names';
import { isFeed } from '@/lib/analysis/surfaces';
import { causeFindings, yearOnYearFindings } from './cause-findings';
import { citationFindings } from './citation-findings';
import { clusterFindings } from './cluster-findings';
import { eventFindings } from './event-findings';
import { sectionTitles, type Finding, type FindingsInput, type Observation } from './finding';
import { liftFindings } from './lift-findings';
import { FEED_FALL } from './likely-cause';
import { opportunityFindings } from './opportunities';
import { pageFlags } from './page-flags';
import type { Phrase } from './phrase';
import { pulse } from './pulse';
import { queryFindings } from './query-findings';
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

/** A phrase's plain strings are Pagetide's own words, so only they are changed. */
function naming(surfaces: Surface[], observation: Observation): Observation {
  const worded = (parts: Phrase): Phrase =>
    parts.map((part) => (typeof part === 'string' ? inWordsOf(surfaces, part) : part));
  const { title, facts, gist, action } = observation;
  return {
    ...observation,
    title: worded(title),
    facts: worded(facts),
    gist: gist && worded(gist),
    action: action && worded(action),
  };
}

/** What needs no repair is not urgent, however large. */
function calmedInFeed(observation: Observation): Observation {
  return observation.action?.includes(FEED_FALL.step) ? { ...observation, priority: 'P2' } : observation;
}

/** Everything that the briefing may say, in the order in which it says it. */
export function deriveFindings(input: FindingsInput): Finding[] {
  const { surfaces } = input.report;
  const listed = comparePairs(input.pages);
  const onSite = siteFlags(input);
  const { flags, flagged } = pageFlags(input, listed);
  const compared = [
    ...pulse(input, listed),
    ...(onSite.some(({ kind }) => kind === 'site_clicks_fell') ? [] : causeFindings(input)),
    ...yearOnYearFindings(input),
    ...onSite,
    ...flags,
    // They are all about searches and rankings, which a feed does not have.
    ...(surfaces?.some(isFeed) ? [] : opportunityFindings(input, listed, flagged)),
    ...liftFindings(input),
    ...clusterFindings(input, listed),
    ...queryFindings(input),
    ...aiReferrals(input.report),
    ...citationFindings(input),
    ...conversionFindings(input.report),
  ];
  const observations = [...compared, ...eventFindings(input, compared)].map((observation) =>
    surfaces ? naming(surfaces, calmedInFeed(observation)) : observation,
  );
  return observations.sort(byImportance).map((observation, index) => ({ id: `f${index + 1}`, ...observation }));
}
