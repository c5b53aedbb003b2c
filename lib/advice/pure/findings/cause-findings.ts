import { comparedPeriod } from '@/lib/analysis/periods';
import { unitsOf } from '@/lib/analysis/format';
import { holidayNames } from '@/lib/traffic/pure/diagnosis/holiday-part';
import { shiftBetween, shiftOf } from '@/lib/traffic/pure/shift';
import { checkLines } from '../falls/follow-up';
import { headline, noticeableClicks } from '../falls/headline';
import { causeSplit } from './cause-split';
import type { FindingsInput, Observation } from './finding';
import { movement, name, percent, phrase } from './phrase';
import { against } from './period-phrases';
import { comparedSearch } from './pulse';

const YEAR_CHANGE = 0.2;
const UNSURE_YEAR_CHANGE = 0.5;

/** Why the site's clicks moved, or what cancelled out if they did not. A red flag on the site says this itself. */
export function causeFindings({ diagnosis, report, opportunities }: FindingsInput): Observation[] {
  const { start, end, previous, figures, verdict, level, holidays } = diagnosis;
  const shift = figures && shiftOf(figures, 'clicks');
  if (!shift?.baseline || verdict === 'moved_urls') return [];
  const coverage = comparedSearch(report)?.coverage ??
    report.coverage.pageSearch ?? { start, end, previous, basis: 'summed', filter: '' };
  const { parts, evidence } = causeSplit(diagnosis);
  const shared = { kind: 'causes', section: 'pulse', evidence, coverage, weight: 3.5 } as const;
  const isFall = shift.difference < 0 && (verdict === 'real' || verdict === 'season' || verdict === 'unfinished');
  if (isFall) {
    const facts = phrase`Clicks ${movement(shift, 'clicks')}, ${against({ ...coverage, previous })}.`;
    return [
      {
        ...shared,
        title: level === 'total' ? phrase`Is the fall real?` : phrase`Why clicks fell`,
        facts,
        fall: { metric: 'clicks', subject: ['The site'] },
      },
    ];
  }

  // A rise that a hack may have brought is for its red flag to explain.
  if (opportunities.intrusions.length > 0) return [];
  const said = phrase`${name(headline(diagnosis))}.`;
  const named = diagnosis.causes.filter(({ cause }) => cause !== 'withheld');
  const isSplit = level !== 'total' && named.some(({ clicks }) => Math.abs(clicks) >= noticeableClicks(shift.baseline));
  const isOfCalendar = verdict === 'season' || holidays?.againstPrevious.role === 'hides';
  if (!isSplit && !isOfCalendar) return [];
  const split = phrase`Across ${comparedSearch(report) ? 'the site' : 'the export'}, ${parts}.`;
  const isCalm = verdict === 'steady' && !isOfCalendar;
  return [
    {
      ...shared,
      title: isCalm ? phrase`What moved beneath the total` : phrase`Why clicks changed`,
      facts: isCalm ? split : isSplit ? phrase`${said} ${split}` : said,
      meaning: isCalm ? undefined : said,
      details: checkLines(diagnosis),
    },
  ];
}

/** Neighbouring periods can look calm all the way down a long slope. */
export function yearOnYearFindings({ diagnosis, report }: FindingsInput): Observation[] {
  const [coverage, now, then] = [comparedSearch(report)?.coverage, diagnosis.figures?.clicks, diagnosis.clicksLastYear];
  if (!coverage || typeof now !== 'number' || !then || report.comparison === 'year') return [];
  // Sums of a table that was cut off lose more on some dates than on others.
  const isUnsure = coverage.basis === 'summed' && report.notes.some(({ code }) => code === 'capped');
  const shift = shiftBetween(now, then, 'clicks', diagnosis.daysLastYear);
  if (
    Math.abs(shift.difference) <
    Math.max(shift.baseline * (isUnsure ? UNSURE_YEAR_CHANGE : YEAR_CHANGE), noticeableClicks(shift.baseline))
  )
    return [];
  const holidays = diagnosis.holidays?.againstLastYear;
  if (holidays?.role === 'explains') return [];
  const isBelow = shift.difference < 0;
  const period = { start: coverage.start, end: coverage.end };
  const lastYear = `the same ${unitsOf(period)} last year`;
  const doubt = isUnsure ? ' The file was cut off, which may overstate that.' : '';
  const apart =
    holidays?.role === 'plays_part' && !isBelow ? phrase` ${name(holidayNames(holidays.leading))} played a part.` : [];
  return [
    {
      kind: 'year_on_year',
      section: 'pulse',
      title: phrase`Search is well ${isBelow ? 'below' : 'above'} last year`,
      facts: phrase`Against ${lastYear}, clicks ${movement(shift, 'clicks')}.${apart}${doubt}`,
      meaning: phrase`Clicks are ${percent(shift.change, 'clicks', { role: 'change' })} ${isBelow ? 'below' : 'above'} ${lastYear}.${doubt}`,
      fall: isBelow ? { metric: 'clicks', isUnsure, subject: ['The site'] } : undefined,
      evidence: { view: 'diagnosis', period, compare: 'year' },
      coverage: { ...coverage, previous: comparedPeriod(period, 'year'), days: shift.days },
      weight: 3.2,
    },
  ];
}
