import type { Compared } from '@/lib/analysis/figures';
import { lengthInDays } from '@/lib/analysis/periods';
import { isOfGoogleWeb } from '@/lib/analysis/surfaces';
import type { Coverage, Report } from '@/lib/analysis/report';
import { faultSplits } from '@/lib/analysis/reporting-faults';
import type { FindingsInput, Observation } from './finding';
import { amount, count, joined, movement, percent, phrase, position, type Evidence, type Phrase } from './phrase';
import { shiftOf, type Shift } from '@/lib/traffic/pure/shift';
import { against, during } from './period-phrases';
import { revenueSentence } from './revenue-phrases';

const STEADY_CHANGE = 0.05;
const FAR_BELOW = -0.4;

export function daysEvidence({ start, end }: Coverage): Evidence {
  return { view: 'days', period: { start, end } };
}

/** Site-wide search figures that have a comparison: the report's own, or else those of its last weeks or month. */
export function comparedSearch({ totals, recent, coverage }: Report): { figures: Compared; coverage: Coverage } | null {
  if (coverage.siteSearch?.previous) return { figures: totals, coverage: coverage.siteSearch };
  return recent && { figures: recent, coverage: recent.coverage };
}

function trendWord({ isSolid, change }: Shift): string {
  if (Math.abs(change) < STEADY_CHANGE) return 'steady';
  if (!isSolid) return 'within normal variation';
  return change > 0 ? 'up' : 'down';
}

const scopeWords = ({ basis }: Coverage): string =>
  ({ whole: '', summed: ' (a lower bound)', filtered: ' (filtered export)' })[basis];

function searchTrend(report: Report): Observation[] {
  const search = comparedSearch(report);
  const clicks = search && shiftOf(search.figures, 'clicks');
  if (!search?.coverage.previous || !clicks) return [];
  const { figures, coverage } = search;
  const trend = trendWord(clicks);
  const isMoving = (trend === 'up' || trend === 'down') && clicks.previous > 0;
  const size = isMoving
    ? phrase` ${percent(clicks.change, 'clicks', { role: 'change' })}${clicks.days ? ' per day' : ''}`
    : [];
  const gist = phrase`Search clicks${scopeWords(coverage)} are ${trend}${size}, at ${count(clicks.current, 'clicks')} ${during(coverage)}.`;
  const moved = phrase`Clicks ${movement(clicks, 'clicks')}, ${against(coverage)}.`;

  const impressions = shiftOf(figures, 'impressions');
  const [now, before] = [figures.position, figures.previous?.position ?? null];
  const ranking =
    now === null || before === null
      ? []
      : phrase` Average position is ${position(now)}, and was ${position(before, { role: 'previous' })}.`;
  const visibility =
    isOfGoogleWeb(report.surfaces) && faultSplits(coverage, search.coverage.previous)
      ? phrase` A reporting fault at Google makes impressions and position incomparable between these periods.`
      : phrase`${impressions ? phrase` Impressions ${movement(impressions, 'impressions')}.` : []}${ranking}`;
  const title = phrase`Search clicks are ${trend}`;
  return [
    {
      kind: 'search_trend',
      section: 'pulse',
      title,
      gist,
      facts: [...moved, ...visibility],
      evidence: daysEvidence(coverage),
      coverage,
      weight: 4,
    },
  ];
}

/** A rise from a low point would otherwise read as if all were well. */
function belowItsUsual({ recent }: Report, usualPerDay: number): Phrase | undefined {
  const shift = recent && shiftOf(recent, 'clicks');
  if (!shift || shift.difference < 0) return undefined;
  const change = shift.current / lengthInDays(recent.coverage) / usualPerDay - 1;
  return change <= FAR_BELOW
    ? phrase`That is still ${percent(change, 'clicks', { role: 'change' })} below the daily average of the whole export.`
    : undefined;
}

/** For a period with nothing to compare it with. Without site totals it falls back on the pages, and says so. */
function searchLevel({ report }: FindingsInput, listed: Compared): Observation[] {
  const { pageSearch } = report.coverage;
  // Pages that have a comparison say more than a total that has none.
  const siteSearch = pageSearch?.previous && !comparedSearch(report) ? null : report.coverage.siteSearch;
  const coverage = siteSearch ?? pageSearch;
  const { clicks, impressions, ctr, position: average } = siteSearch ? report.totals : listed;
  if (!coverage || siteSearch?.previous || clicks === null) return [];
  const subject = siteSearch ? 'The site' : 'The pages in the export';
  const shift = siteSearch ? null : shiftOf(listed, 'clicks');
  const gist = shift
    ? phrase`Clicks to the pages in the export${scopeWords(coverage)} ${movement(shift, 'clicks')}, ${during(coverage)} ${against(coverage)}.`
    : phrase`${subject} earned ${amount(clicks, 'clicks')} from Google Search${scopeWords(coverage)} ${during(coverage)}.`;
  const details: Phrase[] = [
    impressions === null ? [] : amount(impressions, 'impressions'),
    ctr === null ? [] : phrase`a CTR of ${percent(ctr, 'ctr')}`,
    average === null ? [] : phrase`an average position of ${position(average)}`,
  ].filter((detail) => detail.length > 0);
  const facts = details.length > 0 ? phrase`${gist} Behind that stand ${joined(details)}.` : gist;
  const evidence: Evidence = siteSearch ? daysEvidence(coverage) : { view: 'pages' };
  return [
    {
      kind: 'search_level',
      section: 'pulse',
      title: shift ? phrase`Search clicks are ${trendWord(shift)}` : phrase`Search over the whole period`,
      gist,
      facts,
      meaning: siteSearch ? belowItsUsual(report, clicks / lengthInDays(siteSearch)) : undefined,
      evidence,
      coverage,
      weight: shift ? 4 : 3,
    },
  ];
}

/** An imported comparison of queries alone is in none of the report's figures, but the diagnosis has it. */
function queryTrend({ report, diagnosis }: FindingsInput): Observation[] {
  const { start, end, previous, figures } = diagnosis;
  const shift = figures && shiftOf(figures, 'clicks');
  if (!shift || comparedSearch(report) || report.coverage.pageSearch?.previous) return [];
  const coverage: Coverage = { start, end, previous, basis: 'summed', filter: '' };
  const gist = phrase`Clicks from the queries in the export ${movement(shift, 'clicks')}, ${during(coverage)} ${against(coverage)}.`;
  const compare = report.comparison === 'year' ? 'year' : undefined;
  return [
    {
      kind: 'search_trend',
      section: 'pulse',
      title: phrase`Clicks from the listed queries are ${trendWord(shift)}`,
      gist,
      facts: gist,
      evidence: { view: 'diagnosis', period: { start, end }, compare },
      coverage,
      weight: 4,
    },
  ];
}

function visits({ totals, coverage: parts, currency }: Report): Observation[] {
  const metric = totals.sessions === null ? 'views' : 'sessions';
  const coverage = metric === 'views' ? parts.siteViews : parts.siteSessions;
  const value = totals[metric];
  if (!coverage || value === null) return [];
  const shift = shiftOf(totals, metric);
  const noun = metric === 'views' ? 'Views' : 'Sessions';
  const gist = shift
    ? phrase`${noun} in GA4${scopeWords(coverage)} ${movement(shift, metric)}, ${during(coverage)} ${against(coverage)}.`
    : phrase`GA4 counted ${amount(value, metric)}${scopeWords(coverage)} ${during(coverage)}.`;

  const events = shiftOf(totals, 'keyEvents');
  const eventsLevel = totals.keyEvents ? phrase` It recorded ${amount(totals.keyEvents, 'keyEvents')}.` : [];
  const outcome =
    events?.current || events?.previous ? phrase` Key events ${movement(events, 'keyEvents')}.` : eventsLevel;
  const bounce =
    totals.bounceRate === null ? [] : phrase` The bounce rate is ${percent(totals.bounceRate, 'bounceRate')}.`;
  const title = shift ? phrase`${noun} are ${trendWord(shift)}` : phrase`Visits to the site`;
  return [
    {
      kind: 'visits',
      section: 'pulse',
      title,
      gist,
      facts: [...gist, ...outcome, ...revenueSentence(totals, currency), ...bounce],
      evidence: daysEvidence(coverage),
      coverage,
      weight: 2,
    },
  ];
}

export function pulse(input: FindingsInput, listed: Compared): Observation[] {
  return [...searchTrend(input.report), ...queryTrend(input), ...searchLevel(input, listed), ...visits(input.report)];
}
