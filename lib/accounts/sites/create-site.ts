import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { requireSiteRoom } from '@/lib/accounts/billing/limits';
import { workspaceVerb } from '@/lib/platform/verb';
import { settleChoices } from './address-choices';
import { toSiteView, type SiteView } from './get-site';
import { cleanSitePatterns, siteFields } from './site-input';

const newSite = z.object(siteFields);

/** Every way of adding a site goes through here, so the plan's limit holds under concurrent requests. */
export async function insertSite(
  tx: Transaction,
  workspaceId: string,
  { url: address, ...fields }: z.output<typeof newSite>,
): Promise<SiteView> {
  await requireSiteRoom(tx, workspaceId);
  const [site] = await tx
    .insert(sites)
    .values({
      ...fields,
      ...cleanSitePatterns(fields, { own: address.host, others: [] }),
      ...settleChoices(fields, address),
      ...address,
      workspaceId,
    })
    .returning();
  return toSiteView(site!);
}

export const createSite = workspaceVerb({
  access: 'write',
  audit: ({ name }) => `Added the site “${name}”`,
  input: newSite,
  run: (fields, { actor }): Promise<SiteView> => transaction((tx) => insertSite(tx, actor.workspaceId, fields)),
});
