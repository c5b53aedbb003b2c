import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { updateSite } from '@/lib/operations/update-site';
import { confirmBrand } from '@/lib/traffic/brand/confirm-brand';
import { siteTool } from '../../define-tool';
import { siteSettings } from '../sites/site-schema';
import { siteArguments, siteFieldsOf } from './site-arguments';

const list = z.array(z.string()).optional();

export const updateSiteTool = siteTool({
  name: 'update_site',
  title: 'Change a site’s settings',
  description:
    'Changes a site’s name, business context, goals, notes, conversion pages, vanity filters, country, brand terms, or which hosts count and which parameters name a page. Only the arguments given change, but each replaces the old value whole: to add to a list or to the notes, read them with get_site and send them back with the addition.',
  tags: ['sites'],
  verb: updateSite,
  hints: { destructive: true, idempotent: true },
  input: siteArguments.partial().extend({
    currency: z.string().optional().describe('Of imported revenue, such as EUR.'),
    confirmed_brand_terms: list
      .nullable()
      .describe('Which foundBrandTerms of get_site to keep. Null finds them again.'),
    included_hosts: list.describe('Hosts that count although they lie outside the site’s address.'),
    excluded_hosts: list.describe('Subdomains that do not count.'),
    kept_parameters: list.describe('Query parameters that name a page.'),
    ignored_parameters: list.describe('Query parameters that name no page.'),
  }),
  output: siteSettings.extend({ replaced: siteSettings.partial().describe('The old values, to undo it with.') }),
  examples: [
    {
      ask: 'Our conversion pages are pricing and sign-up.',
      args: { site_id: '{siteId}', conversion_pages: ['/pricing', '/sign-up'] },
    },
    {
      ask: 'Ignore the careers pages, and note the relaunch.',
      args: { site_id: '{siteId}', vanity_filters: ['/careers/*'], notes: 'We relaunch in spring.' },
    },
  ],
  async run({ name, url, ...rest }, { actor, site, siteId }) {
    const choices = {
      includedHosts: rest.included_hosts,
      excludedHosts: rest.excluded_hosts,
      keptParameters: rest.kept_parameters,
      ignoredParameters: rest.ignored_parameters,
    };
    const updated = await updateSite(actor, {
      siteId,
      name,
      url,
      currency: rest.currency,
      ...choices,
      ...siteFieldsOf(rest),
    });
    if (rest.confirmed_brand_terms !== undefined)
      await confirmBrand(actor, { siteId, terms: rest.confirmed_brand_terms });
    const changed = siteSettings.keyof().options.filter((field) => !isDeepStrictEqual(site[field], updated[field]));
    return { ...updated, replaced: Object.fromEntries(changed.map((field) => [field, site[field]])) };
  },
});
