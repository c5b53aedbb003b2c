import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { allSites } from '@/lib/accounts/sites/sites-named';
import { chooseSite } from '../choose';
import { siteSettings } from '../tools/sites/site-schema';
import type { Resource } from './resource';

export const siteSettingsResource: Resource = {
  name: 'site-settings',
  title: 'Site settings',
  description: 'A site’s business context, goals, conversion pages, vanity filters, brand terms and clusters.',
  mimeType: 'application/json',
  uri: 'pagetide://sites/{site}/settings',
  list: async (actor) =>
    (await allSites(actor)).map(({ id, name }) => ({
      uri: `pagetide://sites/${id}/settings`,
      name: `${name}: settings`,
    })),
  async read(variables, actor) {
    const site = await chooseSite(actor, variables.site);
    const { data: clusters } = await listClusters(actor, { siteId: site.id });
    return JSON.stringify({ ...siteSettings.parse(site), clusters });
  },
};
