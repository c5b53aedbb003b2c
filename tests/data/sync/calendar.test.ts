import { expect, test } from 'vitest';
import { dateIn, nextPacificMidnight, oldestKeptDay, PACIFIC } from '@/lib/data/sync/calendar';
import { planDays } from '@/lib/data/sync/engine/plan';

test('Pacific days follow daylight saving', () => {
  expect(dateIn(PACIFIC, Date.parse('2026-07-01T07:30:00Z'))).toBe('2026-07-01');
  expect(dateIn(PACIFIC, Date.parse('2026-01-01T07:30:00Z'))).toBe('2025-12-31');
  expect(nextPacificMidnight(Date.parse('2026-11-01T07:00:00Z')).toISOString()).toBe('2026-11-02T08:00:00.000Z');
});

test('16 months back stays inside a shorter month', () => {
  expect(oldestKeptDay('2026-12-20')).toBe('2025-08-20');
  expect(oldestKeptDay('2026-06-30')).toBe('2025-02-28');
});

test('after a long stop, the days that were fresh when last pulled are pulled again', () => {
  const feed = { available: { start: '2026-03-01', end: '2026-03-12' }, settleDays: 4 };
  const pulledAt = new Map([1, 2, 3, 4, 5, 6].map((day) => [`2026-03-0${day}`, new Date('2026-03-07T09:00:00Z')]));
  const { due } = planDays(feed, pulledAt, { requestedAt: new Date('2026-03-13') });
  expect([due[0], due.at(-1), due.length]).toEqual(['2026-03-12', '2026-03-04', 9]);
});
