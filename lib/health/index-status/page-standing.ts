import { and, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { indexPages } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import { findLinkedProperty } from '@/lib/traffic/live-google/linked-property';
import { indexCauses } from '../pure/index-status/causes';
import type { IndexVerdict } from '../pure/index-status/verdict';
import { loadIndexHistory, type IndexChange } from './list-index-status';
import { loadVerdictsByKey } from './load-verdicts';
import { loadState } from './store';

export interface IndexStanding {
  /** Null where Google has not been asked, and no export lists the page. */
  indexStatus: (IndexVerdict & { advice: string }) | null;
  /** The latest 10 verdicts that differed from the one before, newest first. */
  indexHistory: IndexChange[];
  /** Null until a sitemap has been read. */
  isInSitemap: boolean | null;
  /** Whether the site has a Search Console property that can be asked. */
  isConnected: boolean;
}

const HISTORY_SHOWN = 10;

export async function loadIndexStanding(site: Site, key: string): Promise<IndexStanding> {
  const verdict = (await loadVerdictsByKey(site, [key])).get(key);
  const [page] = await database()
    .select({ inSitemapSince: indexPages.inSitemapSince })
    .from(indexPages)
    .where(and(eq(indexPages.siteId, site.id), eq(indexPages.key, key)));
  return {
    indexStatus: verdict ? { ...verdict, advice: indexCauses[verdict.cause].advice } : null,
    indexHistory: await loadIndexHistory(site, key, { limit: HISTORY_SHOWN, offset: 0 }),
    isInSitemap: (await loadState(site.id))?.sitemapReadAt ? Boolean(page?.inSitemapSince) : null,
    isConnected: Boolean((await findLinkedProperty(site, 'searchConsole'))?.connection),
  };
}
