import { comparePairs, type Compared } from '@/lib/analysis/figures';
import { coverageOf, sameCoverage, type Coverage, type PageSums } from '@/lib/analysis/report';
import { vanityMatcher } from '@/lib/analysis/roll-up';
import { hasCollapsed, onsetOfFall } from './event-findings';
import type { FindingsInput, Observation } from './finding';
import type { Fall } from '../falls/fall';
import type { FindingKind } from './finding-kinds';
import { amount, movement, phrase, type Phrase } from './phrase';
import { comparedSearch, daysEvidence } from './pulse';
import { shiftBetween, shiftOf, type Shift, type ShiftMetric } from '@/lib/traffic/pure/shift';
import { against, during } from './period-phrases';

const SEVERE_FALL = -0.3;
const SERIOUS_FALL = -0.15;
const COLLAPSE = -0.5;

/** A site-wide fall that still stands once vanity pages are left out. Its change is the one without them. */
function realFall(
  { report, pages }: FindingsInput,
  figures: Compared,
  metric: ShiftMetric,
  coverage: Coverage,
  threshold: number,
): (Shift & { aside: Phrase }) | null {
  const whole = shiftOf(figures, metric);
  if (!whole?.isSolid || whole.change > threshold) return null;
  const isByPage = sameCoverage(coverage, coverageOf(report.coverage, metric, 'page'));
  const vanity = isByPage ? shiftOf(comparePairs(pages.filter(vanityMatcher(report))), metric) : null;
  if (!vanity || vanity.difference >= 0) return { ...whole, aside: [] };

  const rest = shiftBetween(whole.current - vanity.current, whole.previous - vanity.previous, metric, whole.days);
  if (!rest.isSolid || rest.change > threshold) return null;
  const lost = amount(Math.round(vanity.difference), metric, { role: 'change', evidence: { view: 'pages' } });
  return { ...whole, change: rest.change, aside: phrase` Of that, vanity pages lost ${lost}.` };
}

function flag(
  kind: FindingKind,
  coverage: Coverage,
  fall: Shift,
  text: Pick<Observation, 'priority' | 'title' | 'facts' | 'action' | 'fall'>,
): Observation {
  return { kind, section: 'redFlags', ...text, evidence: daysEvidence(coverage), coverage, weight: -fall.change };
}

/** Where vanity pages fell too, the advice must come from the others. */
function fallOfSite({ report, pages }: FindingsInput, metric: Fall['metric'], { aside }: { aside: Phrase }): Fall {
  const isVanity = vanityMatcher(report);
  const pageIds = aside.length > 0 ? pages.filter((page) => !isVanity(page)).map(({ id }) => id) : undefined;
  return { metric, pageIds, subject: ['The site'] };
}

function searchFlag(input: FindingsInput): Observation[] {
  const search = comparedSearch(input.report);
  const fall = search && realFall(input, search.figures, 'clicks', search.coverage, SERIOUS_FALL);
  if (!search || !fall) return [];
  return [
    flag('site_clicks_fell', search.coverage, fall, {
      priority: fall.change <= SEVERE_FALL || hasCollapsed(input) ? 'P0' : 'P1',
      title: phrase`The site is losing search clicks`,
      facts: phrase`Clicks ${movement(fall, 'clicks')}, ${during(search.coverage)}.${fall.aside}${onsetOfFall(input)}`,
      fall: fallOfSite(input, 'clicks', fall),
    }),
  ];
}

/** Without site totals to compare, the pages speak, in their own name. A filtered list cannot. */
function listedPagesFlag(input: FindingsInput): Observation[] {
  const coverage = input.report.coverage.pageSearch;
  if (comparedSearch(input.report) || coverage?.basis !== 'whole') return [];
  const fallOf = (pages: PageSums[]): ReturnType<typeof realFall> =>
    realFall(input, comparePairs(pages), 'clicks', coverage, SERIOUS_FALL);
  const fall = fallOf(input.pages);
  // A page that one period's list cut off has not vanished, so the fall must stand without such pages too.
  const inBoth = input.pages.filter(({ current, previous }) => current.clicks !== null && previous.clicks !== null);
  if (!fall || !fallOf(inBoth)) return [];
  const found = flag('site_clicks_fell', coverage, fall, {
    priority: fall.change <= SEVERE_FALL ? 'P0' : 'P1',
    title: phrase`The site’s pages are losing search clicks`,
    facts: phrase`Clicks to the pages in the export ${movement(fall, 'clicks')}, ${during(coverage)}.${fall.aside}`,
    fall: fallOfSite(input, 'clicks', fall),
  });
  return [{ ...found, evidence: { view: 'pages' } }];
}

function visitFlag(input: FindingsInput, searchFell: boolean): Observation[] {
  const { totals, coverage: parts } = input.report;
  const metric = totals.sessions === null ? 'views' : 'sessions';
  const coverage = coverageOf(parts, metric, 'site');
  const fall = coverage && realFall(input, totals, metric, coverage, SERIOUS_FALL);
  if (!coverage || !fall || searchFell) return [];

  const facts = phrase`GA4 ${metric} ${movement(fall, metric)}, ${against(coverage)}.${fall.aside}`;
  const clicks = sameCoverage(coverage, parts.siteSearch) ? shiftOf(totals, 'clicks') : null;
  if (clicks && clicks.change > SERIOUS_FALL && fall.change <= COLLAPSE) {
    return [
      flag('tracking_suspect', coverage, fall, {
        priority: 'P0',
        title: phrase`GA4 may have stopped recording visits`,
        facts: phrase`${facts} Search clicks, which Google counts on its own side, ${movement(clicks, 'clicks')}.`,
        action: phrase`Check the GA4 tag and the consent banner today. If both work, look for a campaign or source that stopped.`,
      }),
    ];
  }
  const priority = fall.change <= SEVERE_FALL ? 'P0' : 'P1';
  return [
    flag('site_visits_fell', coverage, fall, {
      priority,
      title: phrase`Fewer people are visiting`,
      facts,
      fall: fallOfSite(input, metric, fall),
    }),
  ];
}

function keyEventFlag(input: FindingsInput): Observation[] {
  const coverage = coverageOf(input.report.coverage, 'keyEvents', 'site');
  const fall = coverage && realFall(input, input.report.totals, 'keyEvents', coverage, SEVERE_FALL);
  if (!coverage || !fall) return [];
  return [
    flag('key_events_fell', coverage, fall, {
      priority: fall.change <= COLLAPSE ? 'P0' : 'P1',
      title: phrase`Key events are down`,
      facts: phrase`Key events ${movement(fall, 'keyEvents')}, ${against(coverage)}.${fall.aside}`,
      fall: fallOfSite(input, 'keyEvents', fall),
    }),
  ];
}

export function siteFlags(input: FindingsInput): Observation[] {
  const search = [...searchFlag(input), ...listedPagesFlag(input)];
  return [...search, ...visitFlag(input, search.length > 0), ...keyEventFlag(input)];
}
