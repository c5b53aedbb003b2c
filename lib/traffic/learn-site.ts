import { and, eq } from 'drizzle-orm';
import { consistentRead, database } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { learnBrand } from './brand/learn-brand';
import { findCountry } from './calendar/site-country';

/** Stores the country and the brand terms that a site's data shows. Does nothing where they are up to date. */
export async function learnSite(siteId: string): Promise<void> {
  const learned = await consistentRead(async (db) => {
    const [site] = await db.select().from(sites).where(eq(sites.id, siteId));
    if (!site || site.learnedAtVersion === site.dataVersion) return null;
    return {
      site,
      country: await findCountry(db, site),
      terms: site.isBrandConfirmed ? null : await learnBrand(db, site),
    };
  });
  if (!learned) return;
  const { site, country, terms } = learned;
  // A user may have confirmed the terms or renamed the site meanwhile.
  await database()
    .update(sites)
    .set({
      foundCountry: country,
      learnedAtVersion: site.dataVersion,
      ...(!site.isBrandConfirmed && { learnedBrandTerms: terms }),
    })
    .where(and(eq(sites.id, siteId), eq(sites.isBrandConfirmed, site.isBrandConfirmed), eq(sites.name, site.name)));
}
