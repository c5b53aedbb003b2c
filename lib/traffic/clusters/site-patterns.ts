import { and, eq, ne } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { pages } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { cleanPatterns, parsePattern, type PatternSite } from '@/lib/analysis/pattern-text';
import { countsHost, scopeOf } from '@/lib/analysis/site-scope';
import { judgeSiteParameters, loadRelatedAddresses } from '@/lib/data/facts/site-parameters';

async function otherHosts(db: Database, site: Site): Promise<string[]> {
  const seen = await db
    .selectDistinct({ host: pages.host })
    .from(pages)
    .where(and(eq(pages.siteKey, site.key), ne(pages.host, site.host)));
  return [...site.includedHosts, ...seen.map(({ host }) => host).filter((host) => countsHost(scopeOf(site), host))];
}

async function keptParameters(db: Database, site: Site): Promise<Map<string, boolean>> {
  const verdicts = judgeSiteParameters(site, await loadRelatedAddresses(db, site));
  return new Map([
    ...verdicts.map(({ name, isKept }) => [name, isKept] as const),
    ...site.ignoredParameters.map((name) => [name, false] as const),
    ...site.keptParameters.map((name) => [name, true] as const),
  ]);
}

/** What cleaning these patterns needs to know of the site. Its pages are read only where a pattern calls for it. */
export async function loadPatternSite(db: Database, site: Site, typed: string[]): Promise<PatternSite> {
  const parts = typed.map(parsePattern).filter((one) => 'path' in one);
  return {
    own: site.host,
    others: parts.some(({ host }) => host) ? await otherHosts(db, site) : [],
    parameters: parts.some(({ path }) => path.includes('?')) ? await keptParameters(db, site) : undefined,
  };
}

/** What is stored for these typed patterns. */
export async function patternsForSite(db: Database, site: Site, typed: string[]): Promise<string[]> {
  return cleanPatterns(typed, await loadPatternSite(db, site, typed));
}
