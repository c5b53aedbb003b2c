import { isDeepStrictEqual } from 'node:util';
import { and, eq } from 'drizzle-orm';
import { transaction } from '@/db/connection';
import { siteSources, type SiteSource } from '@/db/schema/google';
import { sites, type Site } from '@/db/schema/sites';
import { scopeKey } from '@/lib/analysis/site-scope';
import type { NameBook } from '@/lib/data/facts/name-book';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { notFound } from '@/lib/platform/errors';
import { JobPause } from '@/lib/platform/queue/job-definition';
import { sparingStoredDays } from '../engine/stored-days';
import type { FilterBatch } from './series';

const whatWasAsked = (source?: SiteSource): unknown[] =>
  source ? [source.connectionId, source.property, source.storedProperty, source.rules, source.pageFilters] : [];

/**
 * No unfiltered figure reads these rows, so the site's data version stays, and with it the snapshot that the sync has
 * just made. It rises only where a new address has changed which addresses are one page.
 */
export function storeBatch(site: Site, source: SiteSource, batch: FilterBatch, names: NameBook): Promise<void> {
  return transaction(async (tx) => {
    const isSite = eq(sites.key, site.key);
    const [before] = await tx.select().from(sites).where(isSite).for('no key update');
    if (!before) throw notFound('Site');
    const [now] = await tx
      .select()
      .from(siteSources)
      .where(and(eq(siteSources.siteId, site.id), eq(siteSources.kind, source.kind)));
    if (!isDeepStrictEqual(whatWasAsked(now), whatWasAsked(source)))
      throw new JobPause('The site’s properties have changed');

    const spared = await sparingStoredDays(tx, site, batch);
    await writeFacts(tx, site, { ...batch, ...spared, origin: 'sync', narrowedTo: scopeKey(site) }, names);
    const { dataVersion, foldStamp } = before;
    await tx
      .update(sites)
      .set({ dataVersion })
      .where(and(isSite, foldStamp === null ? undefined : eq(sites.foldStamp, foldStamp)));
  });
}
