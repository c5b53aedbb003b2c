import anyAscii from 'any-ascii';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { isOrdinary, siteNameOf } from '@/lib/traffic/diagnosis/brand';
import { learnTerms } from '@/lib/traffic/pure/brand/learn-terms';
import { isRanked } from '@/lib/traffic/pure/brand/searches';
import { loadSearches } from './load-searches';

/** Without queries to learn from, only the whole name counts. */
export async function learnBrand(db: Database, site: Site): Promise<string[]> {
  const { searches, homeClicks } = await loadSearches(db, site);
  const ranked = searches.filter(isRanked);
  return learnTerms({ site: siteNameOf(site), searches: ranked, homeClicks, isOrdinary, toLatin: anyAscii });
}
