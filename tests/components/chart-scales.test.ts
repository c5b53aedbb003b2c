import { expect, it } from 'vitest';
import { linear, valueTicks } from '@/components/chart/scales';

it.each([
  [0, 1730, true, [0, 500, 1000, 1500, 2000]],
  [0, 9, true, [0, 5, 10]],
  [0, 2, true, [0, 1, 2]],
  [0, 0, true, [0, 1]],
  [0, 0.034, false, [0, 0.01, 0.02, 0.03, 0.04]],
  [0, 1, false, [0, 0.25, 0.5, 0.75, 1]],
  [1, 18.4, false, [1, 5, 10, 15, 20]],
])('marks an axis from %d to %d at round values', (floor, highest, isWhole, ticks) => {
  expect(valueTicks(floor, highest, isWhole)).toEqual(ticks);
});

it('centres a lone day', () => {
  expect(linear([7, 7], [0, 100])(7)).toBe(50);
});
