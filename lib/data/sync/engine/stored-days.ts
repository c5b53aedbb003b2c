import { and, eq, inArray } from 'drizzle-orm';
import { database, type Database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { SiteSource } from '@/db/schema/google';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import { isOutdated } from '../rules';
import { syncedDays } from '../source-kinds';
import type { PulledDataset } from './feed';
import type { Flaws } from './plan';

/** What a source has stored of its present property, oldest day first. */
export async function loadStoredDays(site: Site, source: SiteSource): Promise<Flaws & { pulledAt: Map<string, Date> }> {
  const { start: day, createdAt: pulledAt, notes } = slices;
  const stored = await database()
    .select({ day, pulledAt, notes, isOutdated: isOutdated(site, source).mapWith(Boolean) })
    .from(slices)
    .where(syncedDays(site.key, source.kind))
    .orderBy(day);
  const own = source.storedProperty === source.property ? stored : [];
  const daysThat = (holds: (row: (typeof own)[number]) => boolean): Set<string> =>
    new Set(own.filter(holds).map((row) => row.day));
  return {
    pulledAt: new Map(own.map((row) => [row.day, row.pulledAt])),
    incomplete: daysThat((row) => row.notes.some(({ code }) => code === 'not_served')),
    outdated: daysThat((row) => row.isOutdated),
  };
}

/** Without the days that Google cut short and that are stored already. */
export async function sparingStoredDays(
  db: Database,
  site: Site,
  { cutDays, ...pulled }: PulledDataset,
): Promise<PulledDataset> {
  if (!cutDays?.length) return pulled;
  const isSame = and(eq(slices.siteKey, site.key), eq(slices.origin, 'sync'), eq(slices.dataset, pulled.dataset));
  const stored = await db
    .select({ day: slices.start })
    .from(slices)
    .where(and(isSame, inArray(slices.start, cutDays)));
  const isNew = ({ start }: Period): boolean => !stored.some(({ day }) => day === start);
  return { ...pulled, rows: Iterator.from(pulled.rows).filter(isNew), covers: pulled.covers?.filter(isNew) };
}
