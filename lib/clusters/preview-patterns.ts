import { z } from 'zod';
import { database } from '@/db/connection';
import { ratio } from '@/lib/analysis/figures';
import { explainNoMatch, type PatternHint } from '@/lib/analysis/pattern-hints';
import type { Period } from '@/lib/analysis/periods';
import { pageLabel } from '@/lib/analysis/report';
import { assignPages } from '@/lib/analysis/roll-up';
import { trafficOf, type SiteTraffic } from '@/lib/analysis/suggestions/traffic';
import { heavy, siteVerb } from '@/lib/core/verb';
import { patternList } from './cluster-input';
import { loadClusters } from './list-clusters';
import { loadTraffic } from './load-traffic';

export interface PatternPreview {
  /** Null, like `period`, for a site with no page data. */
  metric: SiteTraffic['metric'] | null;
  period: Period | null;
  pages: number;
  traffic: number;
  /** Of the traffic of all pages. */
  share: number | null;
  topPages: { label: string; traffic: number }[];
  patterns: { pattern: string; pages: number; hint: PatternHint | null }[];
  overlaps: { id: string; name: string; pages: number }[];
}

const TOP_PAGES = 8;
/** Each explanation scans all pages several times. */
const MAX_HINTS = 10;

/** What these patterns would match. `clusterId` names the cluster being edited, which is no overlap. */
export const previewPatterns = siteVerb({
  access: 'read',
  input: z.object({ patterns: patternList, clusterId: z.string().optional() }),
  run: heavy('pattern preview', async ({ patterns, clusterId }, { site }): Promise<PatternPreview> => {
    const { metric = null, period = null, pages = [] } = (await loadTraffic(site)) ?? {};
    const { members: byPattern, matched } = assignPages(
      pages,
      patterns.map((pattern) => ({ patterns: [pattern] })),
    );
    const others = (await loadClusters(database(), site)).filter(({ id }) => id !== clusterId);
    const shared = assignPages(matched, others).members;
    const explained = patterns.filter((_, index) => metric && byPattern[index]!.length === 0).slice(0, MAX_HINTS);
    return {
      metric,
      period,
      pages: matched.length,
      traffic: trafficOf(matched),
      share: ratio(trafficOf(matched), trafficOf(pages)),
      topPages: matched
        .slice(0, TOP_PAGES)
        .map((page) => ({ label: pageLabel(page, site.host), traffic: page.traffic })),
      patterns: patterns.map((pattern, index) => ({
        pattern,
        pages: byPattern[index]!.length,
        hint: explained.includes(pattern) ? explainNoMatch(pattern, pages) : null,
      })),
      overlaps: others
        .map(({ id, name }, index) => ({ id, name, pages: shared[index]!.length }))
        .filter((overlap) => overlap.pages > 0),
    };
  }),
});
