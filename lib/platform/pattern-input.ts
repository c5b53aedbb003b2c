import { and, eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import type { Database } from '@/db/connection';
import { pages } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { cleanPattern, parsePattern, type SiteHosts } from '@/lib/analysis/pattern-text';
import { patternProblem } from '@/lib/analysis/patterns';
import { text } from './input';

export const MAX_PATTERNS = 200;
const MAX_PATTERN_LENGTH = 2000;

/** A list, or text with one pattern a line. Blank lines and repeats are dropped. Store it through `patternsForSite`. */
export const patternList = z
  .preprocess(
    (value) => (typeof value === 'string' ? value.split(/\r\n|[\r\n]/) : value),
    z.array(text(MAX_PATTERN_LENGTH), 'must be a list of patterns'),
  )
  .transform((typed) => [...new Set(typed.filter(Boolean))])
  .superRefine((patterns, context) => {
    if (patterns.length > MAX_PATTERNS) return context.addIssue(`may hold at most ${MAX_PATTERNS} patterns`);
    for (const pattern of patterns) {
      const problem = patternProblem(pattern);
      if (problem) return context.addIssue(`"${pattern}" ${problem}`);
    }
    if (patterns.length > 0 && patterns.every((pattern) => parsePattern(pattern).excludes))
      context.addIssue('has only exclusions. Add what they are taken from, such as /* for every page');
  });

export function cleanPatterns(typed: string[], hosts: SiteHosts): string[] {
  return [...new Set(typed.map((pattern) => cleanPattern(pattern, hosts)))];
}

/** The site's hosts. Its pages are searched for others only where one of the patterns names a host. */
export async function hostsForPatterns(db: Database, site: Site, typed: string[]): Promise<SiteHosts> {
  if (!typed.map(parsePattern).some((parts) => 'host' in parts && parts.host)) return { own: site.host, others: [] };
  const others = await db
    .selectDistinct({ host: pages.host })
    .from(pages)
    .where(and(eq(pages.siteKey, site.key), ne(pages.host, site.host)));
  return { own: site.host, others: others.map(({ host }) => host) };
}

/** What is stored for these typed patterns. */
export async function patternsForSite(db: Database, site: Site, typed: string[]): Promise<string[]> {
  return cleanPatterns(typed, await hostsForPatterns(db, site, typed));
}
