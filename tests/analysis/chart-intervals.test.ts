import { describe, expect, it } from 'vitest';
import { changeDisplay, changeText } from '@/lib/analysis/change-display';
import { chartPoints, drawnValue } from '@/lib/analysis/chart-points';
import { intervalAround } from '@/lib/analysis/intervals';
import { daysOf } from '@/lib/analysis/periods';
import { stackSteps } from '@/lib/analysis/stack-steps';

const span = (start, end) => ({ start, end });
const days = (start, end, sumsOf) => daysOf({ start, end }).map((day) => ({ start: day, end: day, ...sumsOf(day) }));
const isWeekend = (day) => [0, 6].includes(new Date(day).getUTCDay());
const officeClicks = (day) => (isWeekend(day) ? 100 : 1000);

it.each([
  ['2026-01-01', 'week', '2025-12-29', '2026-01-04'],
  ['2026-06-07', 'week', '2026-06-01', '2026-06-07'],
  ['2026-01-31', 'month', '2026-01-01', '2026-01-31'],
  ['2024-02-01', 'month', '2024-02-01', '2024-02-29'],
  ['2026-04-30', 'month', '2026-04-01', '2026-04-30'],
  ['2026-12-15', 'month', '2026-12-01', '2026-12-31'],
])('%s lies in the %s from %s to %s', (day, interval, start, end) => {
  expect(intervalAround(day, interval)).toEqual({ start, end });
});

describe('a line by week or month', () => {
  it('keeps a steady site level, even where a part week has only its weekend', () => {
    const trend = days('2026-05-09', '2026-07-03', (day) => ({ clicks: officeClicks(day) }));
    const coverage = { ...span('2026-06-06', '2026-07-03'), previous: span('2026-05-09', '2026-06-05') };
    const points = chartPoints(trend, 'clicks', coverage, 'week');
    expect(points.map(({ value, part }) => [value, part?.days])).toEqual([
      [200, 2],
      [5200, undefined],
      [5200, undefined],
      [5200, undefined],
      [5000, 5],
    ]);
    for (const side of points.flatMap((point) => [point, point.previous]))
      expect(drawnValue(side) / 5200).toBeCloseTo(1, 2);
  });

  it('still shows a real fall in a part week', () => {
    const trend = days('2026-05-04', '2026-07-01', (day) => ({ clicks: day < '2026-06-29' ? 100 : 50 }));
    expect(drawnValue(chartPoints(trend, 'clicks', null, 'week').at(-1))).toBeLessThan(380);
  });

  it('takes rates from sums, and never paces them', () => {
    const trend = [
      { ...span('2026-06-01', '2026-06-01'), clicks: 1, impressions: 2, positionSum: 2, rankedImpressions: 2 },
      { ...span('2026-06-02', '2026-06-02'), clicks: 1, impressions: 98, positionSum: 88, rankedImpressions: 8 },
    ];
    const drawn = (metric) => chartPoints(trend, metric, null, 'week').map(drawnValue);
    expect([drawn('ctr'), drawn('position')]).toEqual([[0.02], [9]]);
  });

  it('sets calendar months against calendar months', () => {
    const trend = days('2026-01-01', '2026-06-30', () => ({ clicks: 1 }));
    const coverage = { ...span('2026-04-01', '2026-06-30'), previous: span('2026-01-01', '2026-03-31') };
    expect(
      chartPoints(trend, 'clicks', coverage, 'month').map(({ value, previous }) => [value, previous.value]),
    ).toEqual([
      [30, 31],
      [31, 28],
      [30, 31],
    ]);
  });

  it('makes up for a missing day, and breaks at a missing week', () => {
    const trend = days('2026-06-01', '2026-06-21', () => ({ clicks: 10 })).filter(
      ({ start }) => start !== '2026-06-03' && (start < '2026-06-08' || start > '2026-06-14'),
    );
    const points = chartPoints(trend, 'clicks', null, 'week');
    expect(points.map(({ value }) => value)).toEqual([60, null, 70]);
    expect(drawnValue(points[0])).toBeCloseTo(70, 0);
  });

  it('leaves an export’s own months whole, and paces the one that is cut short', () => {
    const trend = [
      { ...span('2026-05-01', '2026-05-31'), clicks: 310 },
      { ...span('2026-06-01', '2026-06-10'), clicks: 100 },
    ];
    expect(chartPoints(trend, 'clicks', null, 'week').map(drawnValue)).toEqual([310, 300]);
  });
});

it('a stack by week sums clicks, and takes the average day of what is there every day', () => {
  const points = days('2026-06-01', '2026-06-09', () => ({ parts: [3, 5] }));
  expect(stackSteps(points, 'week').map(({ parts }) => parts)).toEqual([
    [21, 35],
    [6, 10],
  ]);
  expect(stackSteps(points, 'week').at(-1).drawn[1]).toBeCloseTo(35, -1);
  expect(stackSteps(points, 'week', true).map(({ parts }) => String(parts))).toEqual(['3,5', '3,5']);
});

it.each([
  ['position', 8, 5, '3.0 worse', 'bad'],
  ['position', 5, 8, '3.0 better', 'good'],
  ['position', 5, 5, '0.0', 'muted'],
  ['bounceRate', 0.6, 0.4, '20.0 pt worse', 'bad'],
  ['ctr', 0.02, 0.04, '↓2.0 pt', 'bad'],
])('%s at %d from %d reads “%s”', (metric, value, previous, text, tone) => {
  const figures = { [metric]: value, previous: { [metric]: previous }, change: { [metric]: value - previous } };
  const shown = changeDisplay(figures, metric);
  expect([changeText(shown), shown.tone]).toEqual([text, tone]);
});
