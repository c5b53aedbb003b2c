import { isCatchAll, parsePattern, writePattern } from '@/lib/analysis/pattern-text';
import { compilePatterns } from '@/lib/analysis/patterns';
import type { PageTraffic, ProposedCluster } from './traffic';

export const MAX_SUGGESTIONS = 6;

function isUseful(pattern: string, pages: PageTraffic[]): boolean {
  const parts = parsePattern(pattern);
  const matches = compilePatterns([writePattern({ ...parts, excludes: false })]);
  const isOnePage = 'path' in parts && !parts.path.includes('*');
  return !isCatchAll(pattern) && pages.some(matches) && (isOnePage || !pages.every(matches));
}

/** Drops patterns that match nothing or everything, then clusters that are left empty or repeat a name. */
export function vetSuggestions(proposed: ProposedCluster[], pages: PageTraffic[]): ProposedCluster[] {
  const names = new Set<string>();
  return proposed.flatMap((cluster) => {
    const patterns = cluster.patterns.filter((pattern) => isUseful(pattern, pages));
    const name = cluster.name.trim().toLowerCase();
    if (names.has(name) || !pages.some(compilePatterns(patterns))) return [];
    names.add(name);
    return [{ ...cluster, patterns }];
  });
}
