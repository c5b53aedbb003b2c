import { ranked } from '@/lib/analysis/ctr-curve';
import { figuresOf, type Figures } from '@/lib/analysis/figures';
import { lengthInDays } from '@/lib/analysis/periods';
import { pageLabel, type Coverage } from '@/lib/analysis/report';
import { vanityMatcher } from '@/lib/analysis/roll-up';
import { searchConsoleUrl } from '@/lib/analysis/search-console-link';
import { sum } from '@/lib/analysis/statistics';
import { perMonth, type PageOpportunity } from '@/lib/traffic/pure/opportunities/group-by-page';
import { STRIKING, type OpportunityKind } from '@/lib/traffic/pure/opportunities/opportunity';
import { isHome, isUtility } from '@/lib/traffic/pure/opportunities/page-roles';
import { describeOpportunity, standing } from '../opportunities/describe-opportunity';
import { nextStep } from '../opportunities/next-step';
import type { FindingsInput, Observation } from './finding';
import { hackFindings } from './hack-findings';
import { name, phrase } from './phrase';

const LEADING = 3;
/** Fewer than this in the period itself is chance, however it scales to a month. */
const MIN_CLICKS_IN_PERIOD = 5;
const MIN_IMPRESSIONS_UNESTIMATED = 20;

/** Ten clicks a month, or less on a small site and more on a large one. A fault is quicker to mend than a rank to win. */
function leastHeadline(siteClicks: number, kind: OpportunityKind): number {
  const share = kind === 'striking_distance' ? 0.005 : 0.001;
  return Math.max(3, Math.min(10, siteClicks * 0.03), Math.min(200, siteClicks * share));
}

/** The few worth most, and of each kind of fault the largest on another page. */
function shortlist(groups: PageOpportunity[], faults: PageOpportunity[]): PageOpportunity[] {
  const leading = groups.slice(0, LEADING);
  const untold = faults.filter(
    ({ kind, page }) => !leading.some((told) => told.kind === kind || told.page?.id === page!.id),
  );
  return [...leading, ...[...Map.groupBy(untold, ({ kind }) => kind).values()].map(([largest]) => largest!)];
}

function observe(group: PageOpportunity, input: FindingsInput, coverage: Coverage): Omit<Observation, 'weight'> {
  const { context } = input.opportunities;
  const { action, link } = nextStep(group, context);
  return {
    kind: group.kind,
    section: 'opportunities',
    ...describeOpportunity(group, input.report.currency ?? null),
    action,
    link,
    page: group.page?.label,
    evidence: { view: 'opportunities', kind: group.kind, period: context.period },
    coverage,
  };
}

/** A small site has too few clicks for estimates, but its most-seen page within reach is still the place to start. */
function mostSeenWithinReach({ report, pages, site, opportunities }: FindingsInput, coverage: Coverage): Observation[] {
  const isVanity = vanityMatcher(report);
  const hacked = new Set(opportunities.intrusions.map(({ page }) => page?.id));
  const candidates = pages.filter(
    (page) => !isVanity(page) && !isUtility(page) && !isHome(page) && !hacked.has(page.id),
  );
  const [row] = ranked(candidates.map((page) => ({ page, ...figuresOf(page.current) })))
    .filter(({ position }) => position >= STRIKING.from && position <= STRIKING.to)
    .sort((a, b) => b.impressions - a.impressions);
  if (!row || row.impressions < MIN_IMPRESSIONS_UNESTIMATED) return [];
  const [label, { period, site: property }] = [pageLabel(row.page, site.host), opportunities.context];
  const query = opportunities.leadingQueries.get(row.page.id);
  return [
    {
      kind: 'best_prospect',
      section: 'opportunities',
      title: phrase`${name(label)} is the most-seen page within reach of the top`,
      facts: phrase`It had ${standing(row)}. The data shows no gain large enough to estimate.`,
      action: query
        ? phrase`Check that the title of ${name(label)} says “${name(query)}”, the search that shows it most.`
        : phrase`See in Search Console which searches show ${name(label)}, and check that its title says the commonest of them.`,
      link: { label: 'Open in Search Console', url: searchConsoleUrl(property, { period, page: row.page }) },
      page: label,
      evidence: { view: 'page', pageId: row.page.id },
      coverage,
      weight: 0,
    },
  ];
}

/** It has no `worth`, and so is never among the things to do first. */
function bestProspect(best: PageOpportunity | undefined, input: FindingsInput, coverage: Coverage): Observation[] {
  if (!best || best.gain.clicks < 1 || best.rows[0]!.impressions < MIN_IMPRESSIONS_UNESTIMATED)
    return mostSeenWithinReach(input, coverage);
  const found = observe(best, input, coverage);
  const facts = phrase`${found.facts} That is the best single gain in the data, and too small to put first.`;
  return [{ ...found, kind: 'best_prospect', facts, weight: 0 }];
}

/** With any sign of a hack, which is found on the way. `flagged` holds the pages that a red flag already speaks of. */
export function opportunityFindings(input: FindingsInput, listed: Figures, flagged: Set<number>): Observation[] {
  const { pageSearch, siteSearch } = input.report.coverage;
  const coverage = pageSearch ?? siteSearch;
  if (!coverage) return [];
  const { groups, faults, intrusions, context } = input.opportunities;
  const siteClicks =
    siteSearch && input.report.totals.clicks
      ? perMonth(input.report.totals.clicks, lengthInDays(siteSearch))
      : perMonth(listed.clicks || 1, lengthInDays(coverage));
  const isOpen = ({ kind, page }: PageOpportunity): boolean => !(kind === 'decay' && flagged.has(page!.id));
  const isLarge = ({ kind, gain, rows }: PageOpportunity): boolean =>
    Math.max(gain.clicks, gain.worth) >= leastHeadline(siteClicks, kind) &&
    sum(rows.map((row) => row.estimatedClicks)) >= MIN_CLICKS_IN_PERIOD;
  const open = groups.filter(isOpen);
  const found = shortlist(open.filter(isLarge), faults.filter(isOpen).filter(isLarge)).map((group) => ({
    ...observe(group, input, coverage),
    worth: group.gain.worth,
    weight: group.gain.worth / siteClicks,
  }));
  return [
    ...hackFindings(intrusions, context, coverage),
    ...(found.length > 0 ? found : bestProspect(open[0], input, coverage)),
  ];
}
