import type { Note } from '@/lib/analysis/notes';
import type { Report, ReportRow } from '@/lib/services/google/analytics-data';
import { quotable } from '@/lib/services/google/failure';

/**
 * Why a report does not speak for a day. `cut`: it has rows, but perhaps not all. `gone`: it has none, on a date that
 * Google names as truncated. `unserved`: it has none, for a reason that may pass.
 */
export type Gap = 'cut' | 'gone' | 'unserved';

export function dayOf({ keys: [date = ''] }: ReportRow): string | undefined {
  return /^(\d{4})(\d\d)(\d\d)$/.exec(date)?.slice(1).join('-');
}

/** Google's own words for a report that is empty or truncated. */
export function reasonFor({ metadata }: Report): string | undefined {
  const reasons = metadata.flatMap(({ emptyReason, dataTruncationReasons = [] }) => [
    ...(emptyReason ? [emptyReason] : []),
    ...dataTruncationReasons.map((reason) => reason.dataTruncationMessage || reason.dataTruncationType || 'truncated'),
  ]);
  return reasons[0] && quotable(reasons[0]);
}

/** A day without rows is a zero only where Google gives no reason for their absence. */
export function gapsIn({ rows, metadata }: Report): (day: string) => Gap | undefined {
  const truncations = metadata.flatMap((page) => page.dataTruncationReasons ?? []);
  const isUndated =
    metadata.some((page) => page.emptyReason) ||
    truncations.some((reason) => !reason.dataTruncationDate && !reason.dataTruncationDateRanges?.length);
  if (truncations.length === 0 && !isUndated) return () => undefined;
  const daysWithRows = new Set(rows.map(dayOf));
  return (day) => {
    const isTruncated = truncations.some(
      ({ dataTruncationDate, dataTruncationDateRanges = [] }) =>
        day < (dataTruncationDate ?? '') ||
        dataTruncationDateRanges.some(({ startDate, endDate }) => (startDate ?? day) <= day && day <= (endDate ?? day)),
    );
    if (daysWithRows.has(day)) return isTruncated ? 'cut' : undefined;
    return isTruncated ? 'gone' : isUndated ? 'unserved' : undefined;
  };
}

/** For a day's totals, since a dataset that was not served has no slice to carry a note. */
export function gapNotes(gap: Gap | undefined, what: string, report: Report): Note[] {
  const message = `GA4 served no ${what} for some days. They are unknown there, unless an earlier sync had them.`;
  if (gap === 'gone') return [{ code: 'partial', message: `${message} GA4 no longer keeps them.` }];
  if (gap !== 'unserved') return [];
  return [{ code: 'not_served', message: `${message} The next sync asks again. Google said: ${reasonFor(report)}` }];
}
