import { and, desc, eq, not, type SQL } from 'drizzle-orm';
import { database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { SiteSource } from '@/db/schema/google';
import type { Site } from '@/db/schema/sites';
import { isOutdated } from '../rules';
import { sourceKinds, syncedDays } from '../source-kinds';
import type { SeriesName } from './filter-job';

export interface DueDay {
  day: string;
  /** The sync found traffic on it. */
  hasTraffic: boolean;
}

/** A condition on slices: one for each day that a series has stored in full. */
export function daysOfSeries(site: Site, name: SeriesName): SQL | undefined {
  return and(
    eq(slices.siteKey, site.key),
    eq(slices.origin, 'sync'),
    eq(slices.dataset, sourceKinds[name === 'ga4' ? 'ga4' : 'searchConsole'].segmentTotals),
    name === 'ga4' ? undefined : eq(slices.searchType, name),
  );
}

/**
 * Newest first, the days that the sync has stored since the series last did. So a series follows whatever makes the
 * sync pull a day again: its age, a range that was asked for, or new rules.
 */
export async function loadDueDays(site: Site, source: SiteSource, name: SeriesName): Promise<DueDay[]> {
  const { start: day, createdAt: pulledAt, rowCount, notes } = slices;
  const synced = await database()
    .select({ day, pulledAt, rowCount })
    .from(slices)
    .where(and(syncedDays(site.key, source.kind), not(isOutdated(site, source))))
    .orderBy(desc(day));
  const own = await database().select({ day, pulledAt, notes }).from(slices).where(daysOfSeries(site, name));
  const whole = own.filter((row) => !row.notes.some(({ code }) => code === 'not_served'));
  const followedAt = new Map(whole.map((row) => [row.day, row.pulledAt.getTime()]));
  return synced
    .filter((row) => (followedAt.get(row.day) ?? 0) < row.pulledAt.getTime())
    .map((row) => ({ day: row.day, hasTraffic: row.rowCount > 0 }));
}
