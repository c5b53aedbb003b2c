import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { workspaceVerb } from '@/lib/core/verb';
import { toSiteView, type SiteView } from './get-site';
import { siteFields } from './site-input';

const newSite = z.object(siteFields);

export async function insertSite(
  db: Database,
  workspaceId: string,
  { url: address, ...fields }: z.output<typeof newSite>,
): Promise<SiteView> {
  const [site] = await db
    .insert(sites)
    .values({ ...fields, ...address, workspaceId })
    .returning();
  return toSiteView(site!);
}

export const createSite = workspaceVerb({
  access: 'write',
  audit: ({ name }) => `Added the site “${name}”`,
  input: newSite,
  run: (fields, { actor }): Promise<SiteView> => insertSite(database(), actor.workspaceId, fields),
});
