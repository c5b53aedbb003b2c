import { ranked } from '@/lib/analysis/ctr-curve';
import { figuresOf, type Figures } from '@/lib/analysis/figures';
import { formatDate } from '@/lib/analysis/format';
import { STRIKING } from '@/lib/traffic/pure/opportunities/find-opportunities';
import { FIRST_PAGE, type Opportunity, type OpportunityKind } from '@/lib/traffic/pure/opportunities/opportunity';
import { pageLabel } from '@/lib/analysis/report';
import { vanityMatcher } from '@/lib/analysis/roll-up';
import type { FindingsInput, Observation } from './finding';
import { amount, count, joined, name, percent, phrase, position, type Phrase } from './phrase';

const MOST_OF_KIND: Record<OpportunityKind, number> = {
  striking_distance: 3,
  low_ctr: 2,
  decay: 2,
  cannibalisation: 2,
};
const MIN_GAIN = 10;
const MIN_IMPRESSIONS_UNESTIMATED = 20;

// Any of a list's steps suits any such finding. They take turns, so that a briefing does not repeat itself.
const steps: Record<OpportunityKind, string[]> = {
  striking_distance: [
    'Read the results above yours, and add what they cover that your page does not.',
    'Link to the page that ranks for it from your strongest related pages, using these words.',
    'Make sure that one page leads on this query, with it in the title and the main heading.',
  ],
  low_ctr: [
    'Search for its main queries, then rewrite its title and description to promise what those searchers want.',
    'Set its title beside the results around it, and lead with what only this page offers.',
  ],
  decay: [
    'Bring it up to date, and check that other pages still link to it.',
    'See which queries it has lost, and answer those again.',
  ],
  cannibalisation: [
    'Choose the page that should rank. Merge the other into it, or aim the other at a different query.',
    'Point your internal links for these words at the stronger page only.',
  ],
};

/** An estimate deserves no more than two significant digits. */
const more = ({ estimatedClicks }: Opportunity): Phrase =>
  phrase`${count(Number(estimatedClicks.toPrecision(2)), 'clicks', { sense: 'estimate' })} more clicks in a period of this length`;

function describe(row: Opportunity): Pick<Observation, 'title' | 'facts'> & { action?: Phrase } {
  const seen = phrase`It had ${amount(row.impressions, 'impressions')} and ${amount(row.clicks, 'clicks')}${row.position === null ? [] : phrase` at position ${position(row.position)}`}.`;
  switch (row.kind) {
    case 'striking_distance':
      return {
        title: phrase`“${name(row.query)}” is within reach of ${row.position! <= FIRST_PAGE ? 'the top results' : 'the first page'}`,
        facts: phrase`${seen} Going by your other queries, position ${position(row.targetPosition, { sense: 'estimate' })} would bring about ${more(row)}.`,
      };
    case 'low_ctr':
      return {
        title: phrase`${name(row.page.label)} is seen but seldom clicked`,
        facts: phrase`${seen} Its CTR is ${percent(row.clicks / row.impressions, 'ctr')}, where your usual CTR is ${percent(row.usualCtr, 'ctr', { sense: 'usual' })}. That would mean up to ${more(row)}.`,
      };
    case 'decay':
      return {
        title: phrase`${name(row.page.label)} ${row.hasVanished ? 'has vanished from Google' : 'is fading'}`,
        facts: phrase`It had ${amount(row.clicks, 'clicks')}, against ${count(row.earlierClicks, 'clicks', { role: 'previous' })} in as many days to ${name(formatDate(row.earlierEnd))}. Winning its place back would bring about ${more(row)}.`,
        action: row.hasVanished
          ? phrase`Restore the page, or redirect it permanently to its closest successor.`
          : undefined,
      };
    case 'cannibalisation': {
      const shares = row.pages
        .slice(0, 3)
        .map(
          (page) =>
            phrase`${name(page.label, { view: 'page', pageId: page.id })} has ${percent(page.share, 'impressions', { subject: page.label })}`,
        );
      return {
        title: phrase`Your pages compete for “${name(row.query)}”`,
        facts: phrase`Of its ${amount(row.impressions, 'impressions')}, ${joined(shares)}. A single page at the better position would bring about ${more(row)}.`,
      };
    }
  }
}

/** A small site has too few clicks for estimates, but its most-seen page within reach is still the place to start. */
function bestProspect({ report, pages, site }: FindingsInput): Observation[] {
  const coverage = report.coverage.pageSearch;
  const isVanity = vanityMatcher(report);
  const [row] = ranked(pages.filter((page) => !isVanity(page)).map((page) => ({ page, ...figuresOf(page.current) })))
    .filter(
      ({ position, impressions }) =>
        position >= STRIKING.from && position <= STRIKING.to && impressions >= MIN_IMPRESSIONS_UNESTIMATED,
    )
    .sort((a, b) => b.impressions - a.impressions);
  if (!row || !coverage) return [];
  return [
    {
      kind: 'best_prospect',
      section: 'opportunities',
      title: phrase`${name(pageLabel(row.page, site.host))} is the most-seen page within reach of the top`,
      facts: phrase`It had ${amount(row.impressions, 'impressions')} and ${amount(row.clicks, 'clicks')} at position ${position(row.position)}.`,
      action: [steps.striking_distance[0]!],
      evidence: { view: 'page', pageId: row.page.id },
      coverage,
      weight: 0,
    },
  ];
}

/** `flagged` holds the pages that a red flag already speaks of. */
export function opportunityFindings(input: FindingsInput, listed: Figures, flagged: Set<number>): Observation[] {
  const coverage = input.report.coverage.pageSearch ?? input.report.coverage.siteSearch;
  if (!coverage) return [];
  const siteClicks = input.report.totals.clicks || listed.clicks || 1;
  const worthSaying = input.opportunities.filter(
    (row) => row.estimatedClicks >= MIN_GAIN && !(row.kind === 'decay' && flagged.has(row.page.id)),
  );
  const found = [...Map.groupBy(worthSaying, (row) => row.kind)].flatMap(([kind, rows]) =>
    rows.slice(0, MOST_OF_KIND[kind]).map((row, index): Observation => {
      const { action = [steps[kind][index]!], ...text } = describe(row);
      const evidence = { view: 'opportunities', kind, period: { start: coverage.start, end: coverage.end } } as const;
      return {
        kind,
        section: 'opportunities',
        ...text,
        action,
        evidence,
        coverage,
        weight: row.estimatedClicks / siteClicks,
      };
    }),
  );
  return found.length > 0 ? found : bestProspect(input);
}
