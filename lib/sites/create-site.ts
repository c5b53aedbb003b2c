import { z } from 'zod';
import { database } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { workspaceVerb } from '@/lib/core/verb';
import { toSiteView, type SiteView } from './get-site';
import { siteFields } from './site-input';

export const createSite = workspaceVerb({
  access: 'write',
  input: z.object(siteFields),
  async run({ url: address, ...fields }, { actor }): Promise<SiteView> {
    const [site] = await database()
      .insert(sites)
      .values({ ...fields, ...address, workspaceId: actor.workspaceId })
      .returning();
    return toSiteView(site!);
  },
});
