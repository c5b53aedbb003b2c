// What must be ruled out before a change in clicks is taken at its word.
import { previousAtSameLength, type Compared } from '@/lib/analysis/figures';
import { shiftOf } from '../shift';
import { formatCount, formatDate, plural } from '@/lib/analysis/format';
import { addDays, contains, overlaps } from '@/lib/analysis/periods';
import { pageLabel } from '@/lib/analysis/report';
import { edgesOf, splittingFaults } from '@/lib/analysis/reporting-faults';
import { sum } from '@/lib/analysis/statistics';
import { isMaterial, MATERIAL_CHANGE, moved, type CheckInput, type Outcome } from './check';
import type { Move } from './moved-pages';
import { season } from './season';

export const checkLabels = {
  unfinished: 'Unfinished data',
  reporting_fault: 'A reporting fault at Google',
  tracking: 'Broken tracking',
  moved_urls: 'Moved addresses',
  season: 'Holidays and the season',
} as const;

export type CheckName = keyof typeof checkLabels;

export interface Check extends Outcome {
  check: CheckName;
}

/** The change in clicks, if it is beyond normal variation. */
function materialChange(figures: Compared): number {
  const clicks = shiftOf(figures, 'clicks');
  return clicks && isMaterial(clicks) ? clicks.difference : 0;
}

function unfinished({ period, askedEnd, missingDays, days, importedThrough, figures }: CheckInput): Outcome {
  const clicksOn = (day: string): number | null =>
    days.find(({ start, end }) => start === day && end === day)?.clicks ?? null;
  const shortfall = (day: string): number => {
    const [clicks, weekBefore] = [clicksOn(day), clicksOn(addDays(day, -7))];
    return clicks !== null && weekBefore !== null && weekBefore >= 20 && clicks < weekBefore / 2
      ? weekBefore - clicks
      : 0;
  };
  if (importedThrough === period.end && shortfall(period.end) > 0 && shortfall(addDays(period.end, -2)) === 0) {
    const missing = shortfall(period.end) + shortfall(addDays(period.end, -1));
    const change = materialChange(figures);
    const message = `The file’s last day, ${formatDate(period.end)}, has under half its usual clicks. Google may not have finished counting it; export again to be sure.`;
    return { status: change < 0 && missing >= -change / 2 ? 'explains' : 'found', message };
  }
  const trimmed = askedEnd > period.end ? ` Later days are not in yet, and are left out of both periods.` : '';
  const apart = missingDays ? `, apart from ${plural(missingDays, 'missing day')}` : '';
  return {
    status: 'clear',
    message: `Both periods are complete, through ${formatDate(period.end)}${apart}.${trimmed}`,
  };
}

function reportingFault({ period, previous, figures }: CheckInput): Outcome {
  const faults = splittingFaults(period, previous);
  if (faults.length === 0) return { status: 'clear', message: 'No known fault treats these two periods differently.' };
  const explanation = faults.map((fault) => fault.explanation).join(' ');
  const [impressions, clickChange] = [shiftOf(figures, 'impressions'), materialChange(figures)];
  const direction = (impressions?.change ?? 0) < 0 ? 'drop' : 'spike';
  const isItsWay = faults
    .flatMap(edgesOf)
    .some((edge) => edge.direction === direction && overlaps(edge, { start: previous.start, end: period.end }));
  if (
    !impressions?.isSolid ||
    !isItsWay ||
    Math.abs(impressions.change) < MATERIAL_CHANGE ||
    impressions.change * clickChange > 0
  ) {
    return {
      status: 'found',
      message: `Clicks are sound, but their split into demand, ranking and CTR is unsure. ${explanation}`,
    };
  }
  const message = `Impressions ${moved(impressions.change)} and clicks did not follow. That is a change in reporting, not in traffic. ${explanation}`;
  return { status: clickChange === 0 ? 'explains' : 'found', message };
}

const OUTAGE = { share: 0.35, minSessions: 20, periodShare: 0.75 };

function tracking({ period, figures, days }: CheckInput): Outcome {
  const [clicks, sessions] = [shiftOf(figures, 'clicks'), shiftOf(figures, 'sessions')];
  if (!sessions || !clicks?.previous)
    return { status: 'unknown', message: 'This needs GA4 sessions for both periods.' };
  const sessionsPerClick = sessions.baseline / clicks.baseline;
  const dark = days.filter((day) => {
    const expected = (day.clicks ?? 0) * sessionsPerClick;
    return (
      contains(period, day) &&
      day.sessions !== null &&
      expected >= OUTAGE.minSessions &&
      day.sessions < expected * OUTAGE.share
    );
  });
  const fellAlone =
    sessions.isSolid &&
    sessions.change < 0 &&
    sessions.current < clicks.current * sessionsPerClick * OUTAGE.periodShare;
  if (dark.length === 0 && !fellAlone) return { status: 'clear', message: 'GA4 and Search Console agree.' };
  const what = dark[0]
    ? `GA4 recorded few or no sessions on ${plural(dark.length, 'day')} from ${formatDate(dark[0].start)}, while Google kept sending clicks.`
    : `GA4 sessions ${moved(sessions.change)} while search clicks ${moved(clicks.change)}.`;
  const status = materialChange(figures) >= 0 && sessions.change < 0 ? 'explains' : 'found';
  return { status, message: `${what} Check the tag and the consent banner, or whether another source stopped.` };
}

function movedUrls({ moves, figures, siteHost }: CheckInput): Outcome {
  if (!moves) return { status: 'unknown', message: 'This needs page data for both periods.' };
  const size = ({ from }: Move): number => (previousAtSameLength(from).clicks ?? 0) - (from.current.clicks ?? 0);
  const shifted = sum(moves.map(size));
  const earlier = shiftOf(figures, 'clicks')?.baseline ?? 0;
  if (shifted <= earlier * 0.02)
    return { status: 'clear', message: 'No page of note has handed its traffic to a new address.' };
  const { from, to } = moves.reduce((a, b) => (size(b) > size(a) ? b : a));
  const isAnswer = shifted >= Math.max(Math.abs(materialChange(figures)) / 2, earlier * 0.05);
  return {
    status: isAnswer ? 'explains' : 'found',
    message: `${plural(moves.length, 'page')} seem${moves.length === 1 ? 's' : ''} to have moved, such as ${pageLabel(from, siteHost)} to ${pageLabel(to, siteHost)}. The old addresses lost ${formatCount(shifted)} clicks. Check that each redirects permanently, then join old to new under Clusters → Moved pages.`,
  };
}

export function runChecks(input: CheckInput): Check[] {
  const checks = { unfinished, reporting_fault: reportingFault, tracking, moved_urls: movedUrls, season };
  return Object.entries(checks).map(([check, run]) => ({ check: check as CheckName, ...run(input) }));
}

export type Verdict = CheckName | 'real' | 'steady';

export function verdictOf(checks: Check[], figures: Compared): Verdict {
  return (
    checks.find(({ status }) => status === 'explains')?.check ?? (materialChange(figures) === 0 ? 'steady' : 'real')
  );
}
