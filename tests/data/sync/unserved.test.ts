import { expect, test, vi } from 'vitest';
import { analyticsProperty } from '../../standins/google';
import { datesBetween, shift } from '../../standins/google/dates';
import { withDatabase } from '../../support/database';
import { analyticsOnly, connectedSite, storedDays, storedNotes, storedRows, storedTotals, withGoogle } from './support';

// The pace of requests is tested in workers.test.ts.
vi.mock('@/lib/data/sync/connections/pace');
// What follows a sync is tested in filter-data.test.ts.
vi.mock('@/lib/data/sync/filter-data/queue-filter-sync');

withDatabase({ worker: true });

const truncated = (reason) => ({
  dataTruncationReasons: [{ dataTruncationType: 'DATA_TRUNCATION_TYPE_PROPERTY', ...reason }],
});
const isOfLandings = (dimensions) => dimensions.some((name) => name.startsWith('landingPage'));

async function withAnalytics(options = {}) {
  const analytics = analyticsProperty(options);
  await withGoogle({ analytics: [analytics] });
  return { analytics, back: (days) => shift(analytics.finalDay(), -days), ...(await connectedSite()) };
}

test('GA4’s yesterday is not stored while it is still being processed', async () => {
  // A zone in which it is between 13:00 and 14:00 now.
  const hoursAhead = ((13 - new Date().getUTCHours() + 36) % 24) - 12;
  const timeZone = `Etc/GMT${hoursAhead > 0 ? '-' : '+'}${Math.abs(hoursAhead)}`;
  const { site, backfill } = await withAnalytics({ timeZone });
  await backfill(analyticsOnly);
  const today = new Date().toLocaleDateString('sv-SE', { timeZone });
  expect((await storedDays(site, 'analyticsSite')).at(-1)).toBe(shift(today, -2));
});

test.each([
  ['an empty reason', () => ({ emptyReason: 'Data is not available yet.' })],
  ['a truncation without dates', () => truncated({})],
  ['a truncation date', (back) => truncated({ dataTruncationDate: back(1) })],
  ['a truncated range', (back) => truncated({ dataTruncationDateRanges: [{ startDate: back(3), endDate: back(1) }] })],
])('a reply with %s overwrites no good day', async (_name, metadataOf) => {
  const { analytics, back, site, backfill, sync } = await withAnalytics();
  await backfill(analyticsOnly);
  const before = await storedRows(site);
  for (const isHeldBack of [isOfLandings, () => true]) {
    analytics.holdsBack = (dimensions) => (isHeldBack(dimensions) ? metadataOf(back) : undefined);
    await sync({ start: back(5), end: back(0) });
    expect(await storedRows(site)).toEqual(before);
  }
});

test('landings beyond GA4’s retention are unknown, not zero, and the totals say why', async () => {
  const { analytics, back, site, backfill } = await withAnalytics();
  analytics.holdsBack = (dimensions) =>
    isOfLandings(dimensions) ? truncated({ dataTruncationDate: back(1) }) : undefined;
  await backfill(analyticsOnly);
  expect(await storedDays(site, 'analyticsLandings')).toEqual([back(1), back(0)]);
  expect(await storedNotes(site, 'analyticsLandings')).toEqual([]);
  expect(await storedDays(site, 'analyticsSite')).toEqual(datesBetween(back(5), back(0)));
  expect(await storedNotes(site, 'analyticsSite')).toEqual(['partial']);
});

test('days that came back empty for a passing reason quote it, and the next sync asks again', async () => {
  const { analytics, site, api, path, backfill, sync } = await withAnalytics({ days: 12 });
  analytics.holdsBack = (dimensions) => (isOfLandings(dimensions) ? { emptyReason: 'Try later.' } : undefined);
  await backfill(analyticsOnly);
  expect(await storedDays(site, 'analyticsLandings')).toEqual([]);
  expect((await api.get(`${path}/report`)).notes).toContainEqual({
    code: 'not_served',
    message: expect.stringMatching(/landing pages.*Try later/),
  });

  analytics.holdsBack = () => undefined;
  await sync();
  expect(await storedTotals(site)).toEqual(analytics.truth());
  expect(await storedNotes(site, 'analyticsSite')).toEqual([]);
});
