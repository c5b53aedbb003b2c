import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { termList } from '@/lib/accounts/sites/site-input';
import { siteVerb } from '@/lib/platform/verb';
import { getBrand, type BrandView } from '@/lib/traffic/diagnosis/get-brand';
import { learnSite } from '@/lib/traffic/learn-site';

export const confirmBrand = siteVerb({
  access: 'write',
  audit: ({ terms }) => (terms ? 'Confirmed the brand terms' : 'Had the brand terms found again'),
  input: z.object({
    terms: termList
      .nullable()
      .describe('The terms to keep in place of those found. New data no longer changes them. Null finds them again.'),
  }),
  async run({ terms }, { site, actor }): Promise<BrandView> {
    await database()
      .update(sites)
      .set(
        terms
          ? { learnedBrandTerms: terms, isBrandConfirmed: true }
          : { isBrandConfirmed: false, learnedAtVersion: null },
      )
      .where(eq(sites.id, site.id));
    await learnSite(site.id);
    return getBrand(actor, { siteId: site.id });
  },
});
