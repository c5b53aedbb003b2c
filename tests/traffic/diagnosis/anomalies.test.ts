import { describe, expect, it } from 'vitest';
import { findAnomalies } from '@/lib/traffic/pure/anomalies/find-anomalies';
import { weeklyView } from '@/lib/traffic/pure/anomalies/weekly-view';
import { addDays } from '@/lib/analysis/periods';
import { seededRandom } from '@/lib/analysis/random';

const start = '2024-01-01';
const day = (index) => addDays(start, index);

/** Quiet weekends and a little noise around `level(day)`. */
function series(days, level, { seed = 1, noise = 0.06 } = {}) {
  const random = seededRandom(seed);
  const values = Array.from({ length: days }, (_, index) =>
    random.poisson(level(index) * (index % 7 > 4 ? 0.5 : 1.2) * Math.exp(noise * random.normal())),
  );
  return { start, values };
}

const during = (first, last, factor) => (index) => 400 * (index >= first && index <= last ? factor : 1);

describe('findAnomalies', () => {
  it.each([
    [
      'a drop up to the newest day',
      during(190, 199, 0.65),
      { direction: 'drop', start: day(190), end: day(199), isLasting: false, isOver: false, endedOn: null },
    ],
    ['an outage of one day', during(100, 100, 0), { direction: 'drop', start: day(100), end: day(100), actual: 0 }],
    ['a spike, and not its end', during(100, 104, 2.5), { direction: 'spike', start: day(100), end: day(104) }],
    [
      'a long dip, and not its recovery',
      during(70, 119, 0.6),
      { direction: 'drop', start: day(70), end: day(119), isLasting: false, isOver: true, endedOn: day(119) },
    ],
    ['a lasting shift', during(120, 199, 0.5), { direction: 'drop', start: day(120), isLasting: true, isOver: false }],
    ['an outage that ended two days ago', during(196, 197, 0.1), { end: day(197), isOver: true, endedOn: day(197) }],
  ])('reports %s as one event', (_name, level, event) =>
    expect(findAnomalies(series(200, level))).toMatchObject([event]),
  );

  it('takes the loss of a level that had held for weeks for a drop, and not for the end of a spike', () => {
    expect(findAnomalies(series(200, during(100, 179, 1.7)))).toMatchObject([
      { direction: 'spike', start: day(100), isOver: true, endedOn: day(179) },
      { direction: 'drop', start: day(180), isOver: false },
    ]);
  });

  it('does not take a step in the middle of a short series for a trend', () => {
    expect(findAnomalies(series(56, during(28, 55, 0.6)))).toMatchObject([{ direction: 'drop', start: day(28) }]);
  });

  it('gives the expected figure for the event’s days', () => {
    const [event] = findAnomalies(series(200, during(182, 195, 0.5)));
    expect(event.expected / (14 * 400)).toBeCloseTo(1, 1);
  });

  it.each([
    ['steady growth', (index) => 100 * 1.012 ** index, 0.06],
    ['steady decline', (index) => 3000 * 0.99 ** index, 0.06],
    ['a tiny site', () => 1.5, 0],
    ['a volatile site', () => 400, 0.35],
  ])('stays quiet about %s', (_name, level, noise) => {
    const events = [1, 2, 3, 4, 5].flatMap((seed) => findAnomalies(series(200, level, { seed, noise })));
    expect(events.length).toBeLessThanOrEqual(1);
  });

  it('takes missing days for unknown, not for zero', () => {
    const { values } = series(200, () => 400);
    expect(findAnomalies({ start, values: values.fill(null, 100, 110) })).toEqual([]);
  });

  it('expects a dip that came at the same time last year', () => {
    const holidays = (index) => 400 * (index % 365 >= 60 && index % 365 < 70 ? 0.5 : 1);
    expect(findAnomalies(series(450, holidays))).toMatchObject([{ start: day(60) }]);
  });

  it('keeps false alarms rare across 100 clusters, and still finds a real drop among them', () => {
    const wandering = (seed) => {
      const random = seededRandom(seed);
      let level = 150;
      return series(150, () => (level *= Math.exp(0.03 * random.normal())), { seed, noise: 0.12 });
    };
    const alarms = (count) =>
      Array.from({ length: 100 }, (_, seed) => findAnomalies(wandering(seed), { seriesCount: count }).length).reduce(
        (a, b) => a + b,
      );
    expect(alarms(100)).toBeLessThanOrEqual(2);
    expect(alarms(1)).toBeGreaterThan(10);
    expect(findAnomalies(series(150, during(140, 149, 0.55)), { seriesCount: 100 })).toHaveLength(1);
  });
});

describe('weeklyView', () => {
  it('sets each week’s change against two deviations of the earlier changes', () => {
    const values = [5, 5, ...[100, 110, 99, 108.9, 98.01, 49.005].flatMap((level) => Array(7).fill(level))];
    const weeks = weeklyView({ start, values });
    expect(weeks[0]).toMatchObject({ start: day(2), value: 700, change: null, band: null });
    expect(weeks.at(-1)).toMatchObject({
      change: expect.closeTo(-0.5),
      band: expect.closeTo(2 * Math.sqrt(0.04 / 3), 5),
      isOutside: true,
    });
  });
});
