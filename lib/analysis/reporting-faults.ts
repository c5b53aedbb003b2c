import { contains, overlaps, type Period } from './periods';

/** A time when Search Console's web figures changed though the site's traffic did not. Clicks are sound in all. */
export interface ReportingFault extends Period {
  name: string;
  /** A `step` changes the level for good at some point in its period; a `spell` distorts only its own days. */
  shape: 'step' | 'spell';
  explanation: string;
}

export const reportingFaults: ReportingFault[] = [
  {
    name: 'Impression logging fault',
    start: '2025-05-13',
    end: '2026-04-27',
    shape: 'spell',
    explanation:
      'Google logged impressions wrongly from 13 May 2025 to 27 Apr 2026, which also affects CTR and position. Clicks are sound.',
  },
  {
    name: 'Rank-tracker impressions ended',
    start: '2025-09-10',
    end: '2025-09-14',
    shape: 'step',
    explanation:
      'Around 12 Sep 2025 Google stopped serving 100 results a page, so impressions from rank trackers vanished: impressions fell and position improved, with no loss of clicks.',
  },
];

/** The faults that touch either period, or that fall between the two. */
export function faultsAffecting(period: Period, previous: Period | null): ReportingFault[] {
  const both = { start: previous?.start ?? period.start, end: period.end };
  return reportingFaults.filter((fault) =>
    fault.shape === 'step'
      ? overlaps(fault, both)
      : overlaps(fault, period) || (previous !== null && overlaps(fault, previous)),
  );
}

/** The faults that treat two periods differently, so that their impressions, CTR and position do not compare. */
export function splittingFaults(period: Period, previous: Period): ReportingFault[] {
  const both = { start: previous.start, end: period.end };
  return faultsAffecting(period, previous).filter((fault) => fault.shape === 'step' || !contains(fault, both));
}

export function faultSplits(period: Period, previous: Period): boolean {
  return splittingFaults(period, previous).length > 0;
}

/** Where a fault moved impressions, and which way. The logging fault counted too many, so its end is a drop. */
export function edgesOf({ shape, start, end }: ReportingFault): (Period & { direction: 'drop' | 'spike' })[] {
  if (shape === 'step') return [{ start, end, direction: 'drop' }];
  return [
    { start, end: start, direction: 'spike' },
    { start: end, end, direction: 'drop' },
  ];
}
