import { z } from 'zod';
import { database } from '@/db/connection';
import { ratio } from '@/lib/analysis/figures';
import { explainNoMatch, type PatternHint } from '@/lib/traffic/pure/pattern-hints';
import { cleanPattern, cleanPatterns, parsePattern, writePattern } from '@/lib/analysis/pattern-text';
import { compileGroups } from '@/lib/analysis/patterns';
import type { Period } from '@/lib/analysis/periods';
import { pageLabel, type ClusterDefinition } from '@/lib/analysis/report';
import type { PageTraffic, SiteTraffic } from '@/lib/traffic/pure/suggestions/traffic';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { patternList } from '@/lib/platform/pattern-input';
import { loadClusters } from './list-clusters';
import { streamTraffic } from './load-traffic';
import { loadPatternSite } from './site-patterns';

export interface PatternPreview {
  /** Null, like `period`, for a site with no page data. */
  metric: SiteTraffic['metric'] | null;
  period: Period | null;
  pages: number;
  traffic: number;
  /** Of the traffic of all pages. */
  share: number | null;
  topPages: { label: string; traffic: number }[];
  /** `pattern` is what would be stored for `typed`. The `pages` of an exclusion are those that it takes out. */
  patterns: { pattern: string; typed: string; pages: number; hint: PatternHint | null }[];
  overlaps: { id: string; name: string; pages: number }[];
}

const TOP_PAGES = 8;
/** Each explanation scans all pages several times. */
const MAX_HINTS = 10;

interface Matches {
  count: number;
  traffic: number;
  allTraffic: number;
  top: PageTraffic[];
  byPattern: number[];
  /** Of the matching pages, how many each other cluster has too. */
  byOther: number[];
}

function countMatches(pages: Iterable<PageTraffic>, patterns: string[], others: ClusterDefinition[]): Matches {
  const parts = patterns.map(parsePattern);
  const patternsOf = compileGroups(parts.map((own) => [writePattern({ ...own, excludes: false })]));
  const othersOf = compileGroups(others.map((other) => other.patterns));
  const [byPattern, byOther] = [patterns.map(() => 0), others.map(() => 0)];
  const found: Matches = { count: 0, traffic: 0, allTraffic: 0, top: [], byPattern, byOther };
  for (const page of pages) {
    found.allTraffic += page.traffic;
    const own = patternsOf(page);
    const exclusions = own.filter((index) => parts[index]!.excludes);
    if (own.length === exclusions.length) continue;
    for (const index of own) byPattern[index]!++;
    if (exclusions.length > 0) continue;
    found.traffic += page.traffic;
    if (found.count++ < TOP_PAGES) found.top.push(page);
    for (const index of othersOf(page)) byOther[index]!++;
  }
  return found;
}

/** What these patterns would match. `clusterId` names the cluster being edited, which is no overlap. */
export const previewPatterns = siteVerb({
  access: 'read',
  input: z.object({ patterns: patternList, clusterId: z.string().optional() }),
  run: heavy('pattern preview', async ({ patterns: typed, clusterId }, { site }): Promise<PatternPreview> => {
    const known = await loadPatternSite(database(), site, typed);
    const patterns = cleanPatterns(typed, known);
    const { metric = null, period = null, pages = [] } = (await streamTraffic(site)) ?? {};
    const others = (await loadClusters(database(), site)).filter(({ id }) => id !== clusterId);
    const { count, traffic, allTraffic, top, byPattern, byOther } = countMatches(pages, patterns, others);
    const explained = patterns.filter((_, index) => metric && byPattern[index] === 0).slice(0, MAX_HINTS);
    const searched = explained.length > 0 ? [...pages] : [];
    return {
      metric,
      period,
      pages: count,
      traffic,
      share: ratio(traffic, allTraffic),
      topPages: top.map((page) => ({ label: pageLabel(page, site.host), traffic: page.traffic })),
      patterns: patterns.map((pattern, index) => ({
        pattern,
        typed: typed.find((one) => cleanPattern(one, known) === pattern)!,
        pages: byPattern[index]!,
        hint: explained.includes(pattern) ? explainNoMatch(pattern, searched) : null,
      })),
      overlaps: others
        .map(({ id, name }, index) => ({ id, name, pages: byOther[index]! }))
        .filter((overlap) => overlap.pages > 0),
    };
  }),
});
