import { comparePairs } from '@/lib/analysis/figures';
import type { Surface } from '@/lib/analysis/slices';
import { isFeed, isOfGoogleWeb } from '@/lib/analysis/surfaces';
import { causeFindings, yearOnYearFindings } from './cause-findings';
import { citationFindings } from './citation-findings';
import { clusterFindings } from './cluster-findings';
import { eventFindings } from './event-findings';
import { sectionTitles, type Finding, type FindingsInput, type Observation } from './finding';
import { liftFindings } from './lift-findings';
import { goneFindings, moveFindings } from './move-findings';
import { opportunityFindings } from './opportunities';
import { pageFlags } from './page-flags';
import { inWordsOfPhrase, type Phrase } from './phrase';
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

function naming(surfaces: Surface[], observation: Observation): Observation {
  const worded = (parts: Phrase): Phrase => inWordsOfPhrase(surfaces, parts);
  const { title, facts, gist, meaning, details, action } = observation;
  return {
    ...observation,
    title: worded(title),
    facts: worded(facts),
    gist: gist && worded(gist),
    meaning: meaning && worded(meaning),
    details: details?.map(worded),
    action: action && worded(action),
    // The links lead to Google's web search and its reports.
    link: isOfGoogleWeb(surfaces) ? observation.link : undefined,
  };
}

/** Everything that the briefing may say. Its falls are still to be followed up. */
export function observe(input: FindingsInput): Observation[] {
  const { surfaces } = input.report;
  const listed = comparePairs(input.pages);
  const onSite = siteFlags(input);
  const { flags, flagged } = pageFlags(input, listed);
  const compared = [
    ...pulse(input, listed),
    ...(onSite.some(({ kind }) => kind === 'site_clicks_fell') ? [] : causeFindings(input)),
    ...yearOnYearFindings(input),
    ...moveFindings(input),
    ...goneFindings(input),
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
  return [...compared, ...eventFindings(input, compared)];
}

/** In the order in which the briefing says them, and in the words of its surfaces. */
export function asFindings(observations: Observation[], surfaces: Surface[] | undefined): Finding[] {
  return observations
    .map((observation) => (surfaces ? naming(surfaces, observation) : observation))
    .sort(byImportance)
    .map((observation, index) => ({ id: `f${index + 1}`, ...observation }));
}
