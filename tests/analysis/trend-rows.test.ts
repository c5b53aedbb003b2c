import { expect, it } from 'vitest';
import { packTrend, unpackTrend } from '@/lib/analysis/trend-rows';

it('unpacks a trend as it was packed, with null for what a day lacks', () => {
  const [first, second] = ['2026-03-02', '2026-03-03'].map((day) => ({ start: day, end: day }));
  const packed = packTrend([
    { ...first, clicks: 0 },
    { ...second, positionSum: 1 / 3 },
  ]);
  expect(unpackTrend(packed)).toEqual([
    { ...first, clicks: 0, positionSum: null },
    { ...second, clicks: null, positionSum: 1 / 3 },
  ]);
  expect(unpackTrend(packTrend([]))).toEqual([]);
});
