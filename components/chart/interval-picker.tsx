'use client';

import { usePathname, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { hrefOf } from '@/components/report/address';
import { Segmented } from '@/components/ui/segmented';
import { intervalOf, intervals, runsOf, type Interval } from '@/lib/analysis/intervals';
import { isDay, lengthInDays, type Period } from '@/lib/analysis/periods';

/** One choice holds for all the charts of a screen. */
export function useInterval(): Interval {
  return intervalOf(useSearchParams().get('interval'));
}

/** For a chart's key. Nothing where every week or month is whole. */
export function paleKey(days: Period[], interval: Interval): string | null {
  const hasPart =
    interval !== 'day' &&
    runsOf(days, interval).some(({ rows, whole }) => isDay(rows[0]!) && rows.length < lengthInDays(whole));
  return hasPart ? `Pale: part of a ${interval}, at a whole one’s pace` : null;
}

const labels: Record<Interval, string> = { day: 'Day', week: 'Week', month: 'Month' };

export function IntervalPicker({ chart }: { chart: string }): ReactNode {
  const address = { path: usePathname(), query: Object.fromEntries(useSearchParams()) };
  const current = useInterval();
  const choices = intervals.map((interval) => ({
    label: labels[interval],
    href: hrefOf(address, { interval: interval === 'day' ? undefined : interval }),
    isCurrent: interval === current,
  }));
  return (
    <div className="shrink-0 print:hidden">
      <Segmented label={`Interval of ${chart}`} choices={choices} />
    </div>
  );
}
