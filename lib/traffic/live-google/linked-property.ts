import { asc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { siteSources, type GoogleConnection } from '@/db/schema/google';
import { sites, type Site } from '@/db/schema/sites';
import { visibleSites, workspaceVerb } from '@/lib/platform/verb';
import type { SourceKind } from '@/lib/services/google/oauth';
import type { PageFilter } from '@/lib/services/google/search-console';
import { rulesOf } from '@/lib/data/sync/rules';
import { loadSources } from '@/lib/data/sync/sources/get-sources';

export interface LinkedProperty {
  kind: SourceKind;
  property: string;
  /** Null where syncing has stopped, so that Google cannot be asked. */
  connection: GoogleConnection | null;
  /** False while the stored days are still those of an earlier property. */
  hasOwnDays: boolean;
  /** What the last sync found to narrow a Search Console property to the site. Null where that may no longer hold. */
  pageFilters: PageFilter[] | null;
}

export async function findLinkedProperty(site: Site, kind: SourceKind): Promise<LinkedProperty | null> {
  const found = (await loadSources(site.id)).find(({ source }) => source.kind === kind);
  if (!found) return null;
  const { property, storedProperty, rules } = found.source;
  const hasOwnDays = storedProperty === property;
  const pageFilters = hasOwnDays && rules === rulesOf(site, kind) ? found.source.pageFilters : null;
  return { kind, property, connection: found.connection, hasOwnDays, pageFilters };
}

/** Which property feeds each of the caller's sites, oldest site first. */
export const listLinkedProperties = workspaceVerb({
  access: 'read',
  confinable: true,
  input: z.object({}),
  run: (_input, { actor }): Promise<{ siteId: string; kind: SourceKind; property: string }[]> =>
    database()
      .select({ siteId: siteSources.siteId, kind: siteSources.kind, property: siteSources.property })
      .from(siteSources)
      .innerJoin(sites, eq(sites.id, siteSources.siteId))
      .where(visibleSites(actor))
      .orderBy(asc(sites.key)),
});
