import { isDeepStrictEqual } from 'node:util';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { sites, type Site } from '@/db/schema/sites';
import { settleChoices } from '@/lib/accounts/sites/address-choices';
import { knownCurrencies } from '@/lib/analysis/currencies';
import { scopeKey } from '@/lib/analysis/site-scope';
import { beginFactChange } from '@/lib/data/facts/remove-slices';
import { rereadPages } from '@/lib/data/facts/reread-pages';
import { resyncWhereRulesChanged } from '@/lib/data/sync/resync';
import { AppError, notFound } from '@/lib/platform/errors';
import { text } from '@/lib/platform/input';
import { findLinkedProperty } from '@/lib/traffic/live-google/linked-property';
import { loadPatternSite } from '@/lib/traffic/clusters/site-patterns';
import { foundBrandTerms } from '@/lib/traffic/diagnosis/brand';
import { learnSite } from '@/lib/traffic/learn-site';
import { siteVerb } from '@/lib/platform/verb';
import { refreshReadings } from '@/lib/visibility/answers/reread';
import { toSiteView, type SiteView } from '@/lib/accounts/sites/get-site';
import { cleanSitePatterns, siteFields } from '@/lib/accounts/sites/site-input';

function inWords(field: string): string {
  return field === 'url' ? 'address' : field.replace(/[A-Z]/g, ' $&').toLowerCase();
}

const currencyField = text(20)
  .toUpperCase()
  .refine((given) => knownCurrencies().some(([code]) => code === given), 'must be an ISO code, such as EUR')
  .nullable()
  .describe('The currency of imported revenue. A GA4 property that is syncing sets it by itself.');

async function requireOwnCurrency(site: Site): Promise<void> {
  if (!(await findLinkedProperty(site, 'ga4'))?.connection) return;
  throw new AppError('bad_input', 'The currency is that of the site’s GA4 property. Change it there, then sync.');
}

/** A new name or address is learned from afresh. Confirmed terms stay, and the new name joins them. */
function relearned(old: Site, renamed: Site): Partial<Site> {
  const guessed = (site: Site): string[] => foundBrandTerms({ ...site, learnedBrandTerms: null });
  const added = guessed(renamed).filter((term) => !guessed(old).includes(term));
  const terms = [...new Set([...foundBrandTerms(old), ...added])];
  return { learnedAtVersion: null, ...(old.isBrandConfirmed && { learnedBrandTerms: terms }) };
}

/** Changes only the fields sent. */
export const updateSite = siteVerb({
  access: 'write',
  input: z.object({ ...siteFields, currency: currencyField }).partial(),
  async run({ url: address, ...fields }, { site, auditAs }): Promise<SiteView> {
    const db = database();
    // GA4's bare paths were filed under the old host, so each of its pages would split in two.
    if (address && address.host !== site.host && (await db.$count(slices, eq(slices.siteKey, site.key))) > 0) {
      throw new AppError(
        'bad_input',
        `This site holds data for ${site.host}. Undo its imports before changing the domain, or add ${address.host} as a new site.`,
      );
    }
    const isNewCurrency = fields.currency !== undefined && fields.currency !== site.currency;
    if (isNewCurrency) await requireOwnCurrency(site);
    const choices = settleChoices(fields, { ...site, ...address });
    const typed = [...(fields.conversionPages ?? []), ...(fields.vanityFilters ?? [])];
    const known = await loadPatternSite(db, { ...site, ...address }, typed);
    const change = { ...fields, ...cleanSitePatterns(fields, known), ...choices, ...address };
    const altered = Object.entries(change).filter(
      ([field, value]) => value !== undefined && !isDeepStrictEqual(value, site[field as keyof typeof change]),
    );
    const names = altered.filter(([field]) => field !== 'host').map(([field]) => inWords(field));
    auditAs(altered.length > 0 && `Changed the site’s ${new Intl.ListFormat('en-GB').format(names)}`);
    if (altered.length === 0) return toSiteView(site);
    const renaming =
      altered.some(([field]) => field === 'name' || field === 'url') &&
      relearned(site, { ...site, name: fields.name ?? site.name, ...address });
    const updated = await transaction(async (tx) => {
      const [saved] = await tx
        .update(sites)
        .set({ ...change, ...renaming })
        .where(eq(sites.id, site.id))
        .returning();
      if (!saved) throw notFound('Site');
      if (isNewCurrency) await beginFactChange(tx, saved);
      if (altered.some(([field]) => field in choices) || scopeKey(saved) !== scopeKey(site))
        await rereadPages(tx, saved);
      return saved;
    });
    await resyncWhereRulesChanged(site.id);
    if (updated.name !== site.name || updated.host !== site.host) await refreshReadings(updated);
    if (!renaming) return toSiteView(updated);
    await learnSite(site.id);
    return toSiteView((await db.select().from(sites).where(eq(sites.id, site.id)))[0] ?? updated);
  },
});
