// What every check is given, and what it answers.
import type { Compared, Figures } from '@/lib/analysis/figures';
import { formatPercent } from '@/lib/analysis/format';
import { contains, fewMissingDays, lengthInDays, type Period } from '@/lib/analysis/periods';
import { sum } from '@/lib/analysis/statistics';
import type { MeasuredHoliday } from '../calendar/holiday-effect';
import type { Shift } from '../shift';
import type { Move } from './moved-pages';

export interface Outcome {
  /** `explains` is found, and large enough to be the answer. `unknown` means that the data cannot tell. */
  status: 'clear' | 'unknown' | 'found' | 'explains';
  message: string;
}

export interface CheckInput {
  period: Period;
  previous: Period;
  askedEnd: string;
  /** How many days of the two periods have no data. */
  missingDays?: number;
  /** Search figures, with GA4's sessions where they cover the same days. */
  figures: Compared;
  /** The days behind the current period's clicks. */
  countedDays: number;
  days: (Period & Figures)[];
  /** The newest day came from a file, which may have been exported before Google had finished counting. */
  importedThrough: string | null;
  /** Null without page data for both periods. */
  moves: Move[] | null;
  siteHost: string;
  holidaysOf: (period: Period) => MeasuredHoliday[];
}

export const MATERIAL_CHANGE = 0.1;

/** Beyond normal variation. */
export const isMaterial = ({ isSolid, change }: Shift): boolean => isSolid && Math.abs(change) >= MATERIAL_CHANGE;

export const moved = (change: number): string =>
  Number.isFinite(change) ? `${change < 0 ? 'fell' : 'rose'} ${formatPercent(Math.abs(change))}` : 'rose from nothing';

/** A period's clicks and the days behind them, if no more than a few are unknown. */
export function clicksIn(points: CheckInput['days'], period: Period): { clicks: number; days: number } | null {
  const known = points.filter((point) => contains(period, point) && point.clicks !== null);
  const days = sum(known.map(lengthInDays));
  return lengthInDays(period) - days <= fewMissingDays(period)
    ? { clicks: sum(known.map((point) => point.clicks!)), days }
    : null;
}
