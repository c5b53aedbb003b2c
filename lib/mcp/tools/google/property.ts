import { z } from 'zod';
import type { Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { isoDate } from '@/lib/platform/input';
import { listLinkedProperties } from '@/lib/traffic/live-google/linked-property';
import { startField } from '@/lib/traffic/live-google/report-input';
import { getSite, type SiteView } from '@/lib/accounts/sites/get-site';
import { chooseSite } from '../../choose';
import type { SiteArgument } from '../../define-tool';
import { withRemedy } from '../../failures';
import { nextCursor, notes, period } from '../../schemas';
import { reportDate } from './google-spellings';

const MAX_PAGE_ROWS = 1000;

function notLinked(): AppError {
  return withRemedy(
    new AppError('not_found', 'No site of this connection is linked to that property.'),
    'Call list_sites for each site’s properties. For a site that has none, give its id.',
  );
}

const spelling = (property: string): string =>
  property
    .trim()
    .replace(/^properties\/|\/$/g, '')
    .toLowerCase();

/** The site that a property feeds. A site's own id, name or domain will do too, as one fed by files has no property. */
function siteOfProperty(kind: 'searchConsole' | 'ga4') {
  return async (actor: Actor, reference: string | undefined): Promise<SiteView> => {
    if (!reference) return chooseSite(actor, reference);
    const links = (await listLinkedProperties(actor, {})).filter((link) => link.kind === kind);
    const link = links.find(({ property }) => spelling(property) === spelling(reference));
    if (link) return getSite(actor, link);
    const site = await chooseSite(actor, reference).catch((error: unknown) => {
      throw error instanceof AppError && error.code === 'not_found' ? notLinked() : error;
    });
    // sc-domain:example.com and https://www.example.com/ are two properties, with different figures.
    const namesAnother = /^(sc-domain|https?):/i.test(reference.trim()) && spelling(reference) !== spelling(site.url);
    if (kind === 'searchConsole' && namesAnother && links.some(({ siteId }) => siteId === site.id)) throw notLinked();
    return site;
  };
}

export const bySiteUrl: SiteArgument<'siteUrl'> = {
  name: 'siteUrl',
  description:
    'The Search Console property from list_sites, such as sc-domain:example.com; or the site’s id or domain.',
  choose: siteOfProperty('searchConsole'),
};

export const byPropertyId: SiteArgument<'propertyId'> = {
  name: 'propertyId',
  description: 'The GA4 property’s number from list_sites; or the site’s id or domain.',
  choose: siteOfProperty('ga4'),
};

export const dateArguments = {
  startDate: reportDate(startField).describe('First day, YYYY-MM-DD.'),
  endDate: reportDate(isoDate).describe('Last day, included.'),
};

/** Google's own limit is accepted, but no model can read that many at once. */
export function rowLimitArgument(defaultLimit: number) {
  return z
    .int()
    .min(1)
    .max(25_000)
    .default(defaultLimit)
    .transform((limit) => Math.min(limit, MAX_PAGE_ROWS))
    .describe('How many rows to return. Past 1,000 they come in pages.');
}

export const report = period.extend({
  property: z.string().nullable(),
  source: z.enum(['stored', 'google', 'cache']),
  fetchedAt: z.string().nullable(),
  rowCount: z.number().describe('On all pages.'),
  notes,
  nextCursor,
});
