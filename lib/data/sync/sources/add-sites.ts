import { z } from 'zod';
import { transaction } from '@/db/connection';
import { requireSiteRoom } from '@/lib/accounts/billing/limits';
import { parseInput } from '@/lib/platform/input';
import { workspaceVerb } from '@/lib/platform/verb';
import { insertSite } from '@/lib/accounts/sites/create-site';
import type { SiteView } from '@/lib/accounts/sites/get-site';
import { siteFields } from '@/lib/accounts/sites/site-input';
import { findConnection } from '../connections/access';
import { attachSources } from './set-sources';
import { checkChoice, propertyFields } from './source-input';

const newSite = z.object({ name: siteFields.name, url: siteFields.url, ...propertyFields }).superRefine(checkChoice);

export const newSites = z.object({
  sites: z
    .array(newSite, 'must be a list of sites')
    .min(1, 'must not be empty')
    .max(200, 'must hold at most 200 sites'),
});

/** Makes a site for each choice of properties and starts its backfill: all of them or none. */
export const addSites = workspaceVerb({
  access: 'write',
  audit: 'Added sites from Google',
  input: z.looseObject({ connectionId: z.string() }),
  async run(input, { actor }): Promise<{ sites: (SiteView & { jobId: string })[] }> {
    // Looked up before the rest is checked, so that a stranger gets 404 whatever else they sent.
    const connection = await findConnection(actor, input.connectionId);
    const { sites: wanted } = parseInput(newSites, input);
    return transaction(async (tx) => {
      await requireSiteRoom(tx, actor.workspaceId, wanted.length);
      const sites = [];
      for (const { name, url, ...choice } of wanted) {
        const site = await insertSite(tx, actor.workspaceId, { name, url });
        sites.push({ ...site, ...(await attachSources(tx, site.id, connection, choice)) });
      }
      return { sites };
    });
  },
});
