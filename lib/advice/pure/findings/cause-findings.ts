import type { Cause } from '@/lib/traffic/pure/diagnosis/causes';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { comparedPeriod, comparisonBetween, samePeriod } from '@/lib/analysis/periods';
import { unitsOf } from '@/lib/analysis/format';
import type { Coverage } from '@/lib/analysis/report';
import { shiftBetween, shiftOf } from '@/lib/traffic/pure/shift';
import type { FindingsInput, Observation } from './finding';
import type { Lead } from './likely-cause';
import { amount, joined, movement, phrase, type Evidence, type Phrase } from './phrase';
import { comparedSearch } from './pulse';

type Primary = NonNullable<Diagnosis['primaryCause']>;

/** Empty for the whole site. */
type Scope = { cluster?: string; queryCluster?: string };

const CAUSES_NAMED = 3;
const YEAR_CHANGE = 0.2;
/** Of all the movement, in either direction. */
const MIN_SHARE = 0.1;

const subjects: Record<Cause, string> = {
  demand: 'search demand',
  ranking: 'ranking',
  ctr: 'CTR',
  lost_queries: 'queries that no longer show',
  new_queries: 'new queries',
  withheld: 'rare queries that Google does not name',
};

const stepsAfterFall: Record<Primary, string> = {
  demand: 'Fewer people are searching, so the pages are not at fault. Look for related topics whose demand is growing.',
  ranking: 'Search the queries that lost most, see what now ranks above you, and update your pages to beat it.',
  ctr: 'Look at the live results for the main queries: a changed title, an AI Overview or new ads may be taking the clicks.',
  lost_queries: 'Check that the pages behind those queries still exist, are indexed and still cover the subject.',
  new_queries: 'Start with the pages that lost most: check that they load, are indexed and have not moved.',
  withheld: 'The loss is in rare queries that Google does not name, so start with the pages that lost most.',
  unfinished: 'Export again in a few days before acting on this.',
  reporting_fault: 'Go by clicks for these periods, not by impressions or position.',
  tracking: 'Check the GA4 tag and the consent banner.',
  moved_urls:
    'Check that every old address redirects permanently to its new one. Then join them under Clusters → Moved pages, so that history and clusters carry over.',
  season: 'No repair is needed. Use the quiet weeks to prepare for when demand returns.',
};

const explanations: Partial<Record<Primary, string>> = {
  unfinished: ' The last days in the file look unfinished, which may be all there is to it.',
  moved_urls: ' Pages have moved to new addresses, which accounts for much of it.',
  season: ' The same weeks last year moved the same way, so this is the season.',
};

export function stepAfterFall(diagnosis: Diagnosis, cause: Primary): string {
  return diagnosis.level === 'total' && cause in subjects
    ? 'Totals alone leave the cause open. Export these dates from Search Console with a comparison, or connect Google, to see which pages and queries lost.'
    : stepsAfterFall[cause];
}

/** The smallest cause worth speaking of, for this many clicks in the earlier period. */
export function noticeableClicks(earlier: number): number {
  return Math.max(earlier * 0.05, 3 * Math.sqrt(2 * earlier), 10);
}

function split(diagnosis: Diagnosis, scope?: Scope): { parts: Phrase; evidence: Evidence } {
  const period = { start: diagnosis.start, end: diagnosis.end };
  const compare = comparisonBetween(period, diagnosis.previous!) === 'year' ? 'year' : undefined;
  const evidence: Evidence = { view: 'diagnosis', period, compare, ...scope };
  const inAll = diagnosis.causes.reduce((total, { clicks }) => total + Math.abs(clicks), 0);
  const parts = diagnosis.causes
    .filter(({ clicks }) => clicks !== 0 && Math.abs(clicks) >= inAll * MIN_SHARE)
    .sort((a, b) => Math.abs(b.clicks) - Math.abs(a.clicks))
    .slice(0, CAUSES_NAMED)
    .map(
      ({ cause, clicks }) =>
        phrase`${subjects[cause]} ${clicks < 0 ? 'cost' : 'added'} ${amount(clicks, 'clicks', { role: 'change', evidence, subject: cause })}`,
    );
  return { parts: joined(parts), evidence };
}

/** What the diagnosis says of a fall, if it covers the same days. `isHarmless` means that nothing is broken. */
export function leadFromDiagnosis(
  diagnosis: Diagnosis | undefined,
  coverage: Coverage,
  scope?: Scope,
): (Lead & { isHarmless: boolean }) | null {
  const cause = diagnosis?.primaryCause;
  if (!diagnosis || !cause || !samePeriod(diagnosis, coverage)) return null;
  const explanation = explanations[cause];
  // Totals alone cannot tell causes apart well enough to act on.
  if (diagnosis.level === 'total' && !explanation) return null;
  const facts = explanation ? [explanation] : phrase` By cause, ${split(diagnosis, scope).parts}.`;
  return { facts, action: [stepsAfterFall[cause]], isHarmless: cause === 'season' || cause === 'unfinished' };
}

/** Why the site's clicks moved, or what cancelled out if they did not. A red flag on the site says this itself. */
export function causeFindings({ diagnosis, report }: FindingsInput): Observation[] {
  const coverage = comparedSearch(report)?.coverage ?? report.coverage.pageSearch;
  const earlier = diagnosis.figures && shiftOf(diagnosis.figures, 'clicks')?.baseline;
  if (!coverage?.previous || !earlier || diagnosis.level === 'total') return [];
  const named = diagnosis.causes.filter(({ cause }) => cause !== 'withheld');
  if (!named.some(({ clicks }) => Math.abs(clicks) >= noticeableClicks(earlier))) return [];
  const { parts, evidence } = split(diagnosis);
  const title = diagnosis.verdict === 'steady' ? phrase`What moved beneath the total` : phrase`Why clicks changed`;
  const facts = phrase`Across ${comparedSearch(report) ? 'the site' : 'the export'}, ${parts}.${(diagnosis.primaryCause && explanations[diagnosis.primaryCause]) ?? ''}`;
  return [{ kind: 'causes', section: 'pulse', title, facts, evidence, coverage, weight: 3.5 }];
}

/** Neighbouring periods can look calm all the way down a long slope. */
export function yearOnYearFindings({ diagnosis, report }: FindingsInput): Observation[] {
  const [coverage, now, then] = [comparedSearch(report)?.coverage, diagnosis.figures?.clicks, diagnosis.clicksLastYear];
  if (!coverage || typeof now !== 'number' || !then || report.comparison === 'year') return [];
  const shift = shiftBetween(now, then, 'clicks', diagnosis.daysLastYear);
  if (Math.abs(shift.difference) < Math.max(shift.baseline * YEAR_CHANGE, noticeableClicks(shift.baseline))) return [];
  const isBelow = shift.difference < 0;
  const period = { start: coverage.start, end: coverage.end };
  return [
    {
      kind: 'year_on_year',
      section: 'pulse',
      title: phrase`Search is well ${isBelow ? 'below' : 'above'} last year`,
      facts: phrase`Against the same ${unitsOf(period)} last year, clicks ${movement(shift, 'clicks')}.`,
      action: isBelow
        ? phrase`This is a longer slide than one period shows. Compare with the year before, and start with the pages that lost most.`
        : undefined,
      evidence: { view: 'diagnosis', period, compare: 'year' },
      coverage: { ...coverage, previous: comparedPeriod(period, 'year'), days: shift.days },
      weight: 3.2,
    },
  ];
}
