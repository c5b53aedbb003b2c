// The one verdict on a change, as the diagnosis, the briefing and an assistant all give it.
import { formatCount } from '@/lib/analysis/format';
import { inWordsOf } from '@/lib/analysis/surface-names';
import { isFeed } from '@/lib/analysis/surfaces';
import type { Cause } from '@/lib/traffic/pure/diagnosis/causes';
import type { CheckName } from '@/lib/traffic/pure/diagnosis/checks';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';

type Judged = Omit<Diagnosis, 'drivers' | 'losses'>;

const explained: Record<CheckName, string> = {
  unfinished: 'The last days look unfinished',
  reporting_fault: 'Google’s reporting changed, not your traffic',
  tracking: 'Search traffic held, but GA4 missed visits',
  moved_urls: 'Pages have moved to new addresses',
  season: 'This is the season: last year did the same',
};

type Named = Exclude<Cause, 'withheld'>;

const reasons: Record<Named, [fall: string, rise: string]> = {
  demand: ['fewer people searched', 'more people searched'],
  ranking: ['rankings slipped', 'rankings improved'],
  ctr: ['fewer of those who saw you clicked', 'more of those who saw you clicked'],
  lost_queries: ['Google stopped showing you for some queries', 'of other queries'],
  new_queries: ['of other queries', 'Google shows you for new queries'],
};

/** Figures by page say nothing of queries, nor of how many people searched. */
const reasonsByPage: Record<Named, [fall: string, rise: string]> = {
  ...reasons,
  demand: ['pages were shown less often, at much the same position', 'pages were shown more often'],
  lost_queries: ['Google stopped showing some pages', 'of other pages'],
  new_queries: ['of other pages', 'Google shows new pages'],
};

const reasonFor = ({ level }: Judged, cause: Named, isFall: boolean): string =>
  (level === 'page' ? reasonsByPage : reasons)[cause][isFall ? 0 : 1];

export const isHolidayChange = ({ verdict, holidays }: Judged): boolean =>
  verdict === 'season' && holidays?.againstPrevious.role === 'explains';

/** The smallest cause worth speaking of, for this many clicks in the earlier period. */
export function noticeableClicks(earlier: number): number {
  return Math.max(earlier * 0.05, 3 * Math.sqrt(2 * earlier), 10);
}

function holidayHeadline({ change, holidays, suddenDrop }: Judged): string {
  const { leading, current } = holidays!.againstPrevious;
  if (change! > 0) return 'Holidays explain the rise';
  if (suddenDrop) return 'A holiday explains part of it, but some days dropped further than a holiday would';
  if (!leading.some(({ start }) => current.some((own) => own.start === start)))
    return 'The earlier period was busier because of a holiday';
  return leading.every(({ isOver }) => isOver) ? 'This was a holiday lull, and it is over' : 'This is a holiday lull';
}

function usualHeadline(diagnosis: Judged): string {
  const { suddenDrop, verdict, primaryCause, change, level, course, holidays, surfaces } = diagnosis;
  if (verdict === 'steady' && holidays?.againstPrevious.role === 'hides')
    return 'A holiday in the earlier period hides a fall';
  if (verdict === 'steady' && suddenDrop) return 'The period as a whole is steady, but part of it dropped';
  if (verdict === 'steady') return 'No real change: clicks are within normal variation';
  if (isHolidayChange(diagnosis)) return holidayHeadline(diagnosis);
  if (verdict !== 'real') return explained[verdict!];
  const isFall = change! < 0;
  if (surfaces?.some(isFeed))
    return isFall
      ? 'A feed shows a story for a few days only, so most likely one ran its course'
      : 'The feed picked up more';
  if (course === 'over') return 'The drop is over: the last week was back at the earlier level';
  if (course === 'after_peak') return 'Clicks are back at their usual level after a busy spell';
  const opening = `The ${isFall ? 'drop' : 'rise'} is real`;
  if (level !== 'total' && primaryCause === 'withheld')
    return `${opening}, and lies mostly in ${level === 'page' ? 'pages that the data does not list' : 'rare queries that Google does not name'}`;
  const share = (diagnosis.causes.find(({ cause }) => cause === primaryCause)?.clicks ?? 0) / change!;
  return level === 'total'
    ? `${opening}, but totals alone cannot show why`
    : `${opening}, ${share >= 0.5 ? 'mostly' : 'partly'} because ${reasonFor(diagnosis, primaryCause as Named, isFall)}`;
}

export function headline(diagnosis: Judged): string {
  return inWordsOf(diagnosis.surfaces, usualHeadline(diagnosis));
}

/** A calm total can hide a loss that a gain elsewhere makes up for. */
export function offsetting(diagnosis: Judged): string | null {
  const { verdict, level, causes, figures, change, surfaces } = diagnosis;
  const [worst] = causes.filter(({ cause }) => cause !== 'withheld').sort((a, b) => a.clicks - b.clicks);
  if (verdict !== 'steady' || level === 'total' || -worst!.clicks < noticeableClicks(figures!.clicks! - change!))
    return null;
  return `Beneath the total, ${formatCount(-worst!.clicks)} clicks were lost because ${inWordsOf(surfaces, reasonFor(diagnosis, worst!.cause as Named, true))}, and gains elsewhere made up for them.`;
}
