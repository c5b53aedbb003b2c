import { brandMatcher } from '../brand';
import { fitCtrCurve, type Ranked } from '../ctr-curve';
import { figuresOf, type Figures } from '../figures';
import { pageLabel } from '../report';
import { vanityMatcher } from '../roll-up';
import type { FindingsInput, Observation } from './finding';
import { amount, count, name, percent, phrase, position } from './phrase';

const MAX_EACH = 3;
const MIN_IMPRESSIONS = 300;
const MIN_GAIN = 10;
const FIRST_PAGE = 10;
const STRIKING = { from: 4, to: 20 };
const MIN_IMPRESSIONS_UNESTIMATED = 20;

/** Near the top, a very low CTR is mostly a sitelink under another result, which no title can mend. */
function isSitelink({ position, clicks, gain }: Ranked & { gain: number }): boolean {
  return position <= 2 || (position < 5 && clicks * 10 < gain);
}

// Any of a list's steps suits any such finding. They take turns, so that a briefing does not repeat itself.
const snippetSteps = [
  'Search for its main queries, then rewrite its title and description to promise what those searchers want.',
  'Set its title beside the results around it, and lead with what only this page offers.',
  'Check that it answers the searches it is shown for; if it does, say so in the first words of its title.',
];
const climbingSteps = [
  'Read the results above yours, and add what they cover that your page does not.',
  'Link to the page that ranks for it from your strongest related pages, using these words.',
  'Make sure that one page leads on this query, with it in the title and the main heading.',
];

function ranked<Row extends Figures>(rows: Row[]): (Row & Ranked)[] {
  return rows.filter(
    (row): row is Row & Ranked => row.clicks !== null && Boolean(row.impressions) && row.position !== null,
  );
}

/** An estimate deserves no more than two significant digits. */
const roughly = (value: number): number => Number(value.toPrecision(2));

function best<Row extends { gain: number; impressions: number }>(rows: Row[]): Row[] {
  return rows
    .filter((row) => row.gain >= MIN_GAIN && row.impressions >= MIN_IMPRESSIONS)
    .sort((a, b) => b.gain - a.gain)
    .slice(0, MAX_EACH);
}

function lowCtrPages({ report, pages, site }: FindingsInput, siteClicks: number): Observation[] {
  const coverage = report.coverage.pageSearch;
  if (!coverage) return [];
  const isVanity = vanityMatcher(report);
  // The home page lives on brand queries, so it would flatter the curve.
  const rows = ranked(
    pages.filter((page) => page.spellings[0] !== '/').map((page) => ({ page, ...figuresOf(page.current) })),
  );
  const curve = fitCtrCurve(rows);
  const candidates = rows
    .filter((row) => row.position <= FIRST_PAGE && !isVanity(row.page))
    .map((row) => ({
      ...row,
      usual: curve(row.position) ?? 0,
      gain: (curve(row.position) ?? 0) * row.impressions - row.clicks,
    }))
    .filter(
      (row) => !isSitelink(row) && row.clicks < row.gain && row.gain >= 3 * Math.sqrt(row.usual * row.impressions),
    );

  return best(candidates).map((row, index) => ({
    kind: 'low_ctr',
    section: 'opportunities',
    title: phrase`${name(pageLabel(row.page, site.host))} is seen but seldom clicked`,
    facts: phrase`It had ${amount(row.impressions, 'impressions')} at position ${position(row.position)}, with a CTR of ${percent(row.clicks / row.impressions, 'ctr')}. Your pages usually get a CTR of ${percent(row.usual, 'ctr')} there, which would mean up to ${count(roughly(row.gain), 'clicks')} more clicks over such a period.`,
    action: [snippetSteps[index]!],
    evidence: { view: 'page', pageId: row.page.id },
    coverage,
    weight: row.gain / siteClicks,
  }));
}

function strikingQueries({ queries, site }: FindingsInput, siteClicks: number): Observation[] {
  if (!queries) return [];
  const isBrand = brandMatcher(site);
  const rows = ranked(queries.rows.filter(({ query }) => !isBrand(query)));
  const curve = fitCtrCurve(rows);
  const candidates = rows
    .filter((row) => row.position >= STRIKING.from && row.position <= STRIKING.to)
    .map((row) => {
      const target = row.position <= FIRST_PAGE ? 3 : 7;
      // Only the lift from ranking counts: a query that is seldom clicked now will be seldom clicked higher up, too.
      const [now, then] = [curve(row.position) ?? 0, curve(target) ?? 0];
      const appeal = now > 0 ? Math.min(1, (row.clicks + 1) / (now * row.impressions + 1)) : 1;
      return { ...row, target, gain: (then - now) * row.impressions * appeal };
    });

  return best(candidates).map((row, index) => ({
    kind: 'striking_distance',
    section: 'opportunities',
    title: phrase`“${name(row.query)}” is within reach of ${row.position <= FIRST_PAGE ? 'the top results' : 'the first page'}`,
    facts: phrase`It had ${amount(row.impressions, 'impressions')} and ${amount(row.clicks, 'clicks')} at position ${position(row.position)}. Going by your other queries, position ${position(row.target)} would bring about ${count(roughly(row.gain), 'clicks')} more clicks over such a period.`,
    action: [
      row.position <= FIRST_PAGE
        ? climbingSteps[index]!
        : 'Give this query a clear home: put it in one page’s title and main heading, answer it fully, and link to that page.',
    ],
    evidence: { view: 'queries', search: row.query },
    coverage: queries.coverage,
    weight: row.gain / siteClicks,
  }));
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
      action: [climbingSteps[0]!],
      evidence: { view: 'page', pageId: row.page.id },
      coverage,
      weight: 0,
    },
  ];
}

export function opportunities(input: FindingsInput, listed: Figures): Observation[] {
  const siteClicks = input.report.totals.clicks || listed.clicks || 1;
  const estimated = [...lowCtrPages(input, siteClicks), ...strikingQueries(input, siteClicks)];
  return estimated.length > 0 ? estimated : bestProspect(input);
}
