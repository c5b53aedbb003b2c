import { expect, it } from 'vitest';
import { compare, totalOf } from '@/lib/analysis/figures';
import { seededRandom } from '@/lib/analysis/random';
import { positionFall } from '@/lib/traffic/pure/queries/position-fall';

const sumsOf = (days) =>
  totalOf(
    days.map(({ impressions, position, clicks = 0 }) => ({
      clicks,
      impressions,
      positionSum: impressions * position,
      rankedImpressions: impressions,
    })),
  );
const fallOf = (previous, current, isDaily = true) =>
  positionFall(compare(sumsOf(current), sumsOf(previous)), isDaily ? { previous, current } : null);
const week = (impressions, position, clicks) => Array(7).fill({ impressions, position, clicks });

it.each([
  ['a steady slip', week(20, 3), week(20, 7), { from: 3, to: 7 }],
  ['too few impressions', week(5, 3), week(5, 9), null],
  ['a small slip far down', week(200, 30), week(200, 35), null],
  ['a fall off page one that takes the impressions with it', week(100, 4), week(2, 35), { from: 4, to: 35 }],
  ['vanishing', week(100, 4), week(0, 0), { from: 4, to: null }],
  ['a rare query vanishing', week(5, 4), week(0, 0), null],
  ['one odd day', week(20, 3), [...week(20, 3).slice(1), { impressions: 30, position: 60 }], null],
  ['being shown to more people', week(100, 3, 10), week(200, 8, 11), null],
])('%s', (_name, previous, current, expected) => expect(fallOf(previous, current)).toEqual(expected));

it('a table for a whole period needs more impressions', () => {
  expect(fallOf(week(10, 3), week(10, 7), false)).toBeNull();
  expect(fallOf(week(20, 3), week(20, 7), false)).toEqual({ from: 3, to: 7 });
});

it('under 1% of noisy, unchanged queries are flagged in a week, and over 80% of those that fell threefold', () => {
  const random = seededRandom(11);
  const shareFlagged = (factor) =>
    Array.from({ length: 2000 }, () => {
      const [demand, rank] = [random.between(12, 60), random.between(2, 20)];
      const noisy = (centre) =>
        week().map(() => ({
          impressions: random.poisson(demand),
          position: centre * Math.exp(0.35 * random.normal()),
        }));
      return fallOf(noisy(rank), noisy(rank * factor));
    }).filter(Boolean).length / 2000;
  const [unchanged, fallen] = [shareFlagged(1), shareFlagged(3)];
  expect(unchanged).toBeLessThan(0.01);
  expect(fallen).toBeGreaterThan(0.8);
});
