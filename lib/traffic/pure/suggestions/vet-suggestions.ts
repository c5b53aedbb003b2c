import { isCatchAll } from '@/lib/analysis/pattern-text';
import { assignPages } from '@/lib/analysis/roll-up';
import type { PageTraffic, ProposedCluster } from './traffic';

export const MAX_SUGGESTIONS = 6;

/** Drops patterns that match nothing or everything, then clusters that are left empty or repeat a name. */
export function vetSuggestions(proposed: ProposedCluster[], pages: PageTraffic[]): ProposedCluster[] {
  const names = new Set<string>();
  return proposed.flatMap((cluster) => {
    const cleaned = cluster.patterns.filter((pattern) => !isCatchAll(pattern));
    const { members } = assignPages(
      pages,
      cleaned.map((pattern) => ({ patterns: [pattern] })),
    );
    const patterns = cleaned.filter((pattern, index) => {
      const matched = members[index]!.length;
      return matched > 0 && (matched < pages.length || !pattern.includes('*'));
    });
    const name = cluster.name.trim().toLowerCase();
    if (patterns.length === 0 || names.has(name)) return [];
    names.add(name);
    return [{ ...cluster, patterns }];
  });
}
