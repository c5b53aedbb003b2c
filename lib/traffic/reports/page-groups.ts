import { setImmediate } from 'node:timers/promises';
import { compileGroups } from '@/lib/analysis/patterns';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { sum } from '@/lib/analysis/statistics';
import type { PageName } from '@/lib/data/facts/load-names';
import { UNCLUSTERED } from './open-view';

/** Pages that belong to the very same clusters form a group. One pass that sums by group then serves every cluster. */
export interface PageGroups {
  /** By page id. Groups are numbered from 1. */
  groupOf: Map<number, number>;
  /** The groups of each cluster, and of the unclustered pages. */
  byCluster: Map<string, number[]>;
}

/** Groups that are filled one page or query at a time, given the indexes of the clusters that it is in. */
export function newGroups(
  clusters: ClusterDefinition[],
): PageGroups & { add: (id: number, matched: number[]) => void } {
  const byCluster = new Map([...clusters.map(({ id }) => id), UNCLUSTERED].map((id) => [id, [] as number[]]));
  const [numbers, groupOf] = [new Map<string, number>(), new Map<number, number>()];
  function add(id: number, matched: number[]): void {
    const key = matched.join();
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size + 1);
      const owners = matched.length > 0 ? matched.map((index) => clusters[index]!.id) : [UNCLUSTERED];
      for (const owner of owners) byCluster.get(owner)!.push(numbers.size);
    }
    groupOf.set(id, numbers.get(key)!);
  }
  return { groupOf, byCluster, add };
}

export function groupPages(pages: PageName[], clusters: ClusterDefinition[]): PageGroups {
  const clustersOf = compileGroups(clusters.map(({ patterns }) => patterns));
  const { add, ...groups } = newGroups(clusters);
  for (const page of pages) add(page.id, clustersOf(page));
  return groups;
}

/** Gives each group to one cluster alone: the one with fewest members, so that a part shows within its whole. */
export function withoutOverlap({ groupOf, byCluster }: PageGroups): Map<string, number[]> {
  const members = new Map<number, number>();
  for (const group of groupOf.values()) members.set(group, (members.get(group) ?? 0) + 1);
  const sizes = new Map([...byCluster].map(([id, own]) => [id, sum(own.map((group) => members.get(group)!))]));
  const smallestFirst = [...byCluster].sort(([a], [b]) => sizes.get(a)! - sizes.get(b)!);
  // Each group can be deleted only once.
  return new Map(smallestFirst.map(([id, own]) => [id, own.filter((group) => members.delete(group))]));
}

/** Works out something for each cluster from its groups. */
export async function forEachCluster<Value>(
  { byCluster }: PageGroups,
  valueOf: (groups: number[]) => Value | Promise<Value>,
): Promise<Map<string, Value>> {
  const values = new Map<string, Value>();
  for (const [cluster, groups] of byCluster) {
    values.set(cluster, await valueOf(groups));
    // Hundreds of wide clusters could otherwise hold up the worker's heartbeat.
    await setImmediate();
  }
  return values;
}
