import { expect, test } from 'vitest';
import { queriesBeyondCap, stopsAtQueryCap } from '@/lib/data/sync/engine/query-cap';

const row = (keys, clicks, impressions, position) => ({ keys, clicks, impressions, position });

test('a list that runs past 5,000 queries was not cut there', () => {
  expect([4998, 4999, 5000, 5001].map(stopsAtQueryCap)).toEqual([false, true, true, false]);
});

test('a query on several pages adds its clicks, but not its impressions or positions', () => {
  const listed = [row(['listed'], 9, 90, 1)];
  const pairs = [
    row(['listed', '/a'], 9, 90, 1),
    row(['lone', '/a'], 1, 10, 4),
    row(['shared', '/a'], 1, 10, 2),
    row(['shared', '/b'], 2, 8, 3),
  ];
  expect(queriesBeyondCap(listed, pairs, true)).toEqual([row(['lone'], 1, 10, 4), row(['shared'], 3, 10, null)]);
  expect(queriesBeyondCap(listed, pairs, false)[0].position).toBeNull();
});
