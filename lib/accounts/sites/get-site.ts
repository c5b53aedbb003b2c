import { asc } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb, visibleSites, workspaceVerb } from '@/lib/platform/verb';

type Internal =
  | 'key'
  | 'workspaceId'
  | 'dataVersion'
  | 'droppedParameters'
  | 'foldStamp'
  | 'foundCountry'
  | 'learnedBrandTerms'
  | 'learnedAtVersion';

export type SiteView = Omit<Site, Internal | 'createdAt'> & {
  /** False while `country` is the one that the data points to. */
  isCountrySet: boolean;
  createdAt: string;
};

export function toSiteView(site: Site): SiteView {
  const { key, workspaceId, dataVersion, droppedParameters, foldStamp, createdAt, ...own } = site;
  const { foundCountry, learnedBrandTerms, learnedAtVersion, ...shown } = own;
  return {
    ...shown,
    country: site.country ?? foundCountry,
    isCountrySet: site.country !== null,
    createdAt: createdAt.toISOString(),
  };
}

export const getSite = siteVerb({
  access: 'read',
  input: z.object({}),
  run: async (_input, { site }): Promise<SiteView> => toSiteView(site),
});

export const listSites = workspaceVerb({
  access: 'read',
  confinable: true,
  input: z.object(listFields(500)),
  async run(input, { actor }): Promise<List<SiteView>> {
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select()
      .from(sites)
      .where(visibleSites(actor))
      .orderBy(asc(sites.key))
      .limit(limit)
      .offset(offset);
    return toList(rows.map(toSiteView), input);
  },
});
