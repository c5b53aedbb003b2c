import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { KnownPage } from '@/lib/analysis/keywords/plan/types';
import { loadInputs } from '@/lib/keywords/load-inputs';

/**
 * The site's pages that may be indexed, with titles where any source has them: the latest audit, imported crawls, and
 * the pages that have traffic. These are the pages of the keyword map. Each `url` is a host and a decoded path.
 */
export async function loadKnownPages(db: Database, site: Site): Promise<KnownPage[]> {
  return (await loadInputs(db, site, 'queries', [])).pages;
}
