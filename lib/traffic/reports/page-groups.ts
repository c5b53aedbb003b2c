import { setImmediate } from 'node:timers/promises';
import { compileGroups } from '@/lib/analysis/patterns';
import type { ClusterDefinition } from '@/lib/analysis/report';
import type { PageName } from '@/lib/data/facts/load-names';
import { UNCLUSTERED } from './open-view';

/** Pages that belong to the very same clusters form a group. One pass that sums by group then serves every cluster. */
export interface PageGroups {
  /** By page id. Groups are numbered from 1. */
  groupOf: Map<number, number>;
  /** The groups of each cluster, and of the unclustered pages. */
  byCluster: Map<string, number[]>;
}

export function groupPages(pages: PageName[], clusters: ClusterDefinition[]): PageGroups {
  const clustersOf = compileGroups(clusters.map(({ patterns }) => patterns));
  const byCluster = new Map([...clusters.map(({ id }) => id), UNCLUSTERED].map((id) => [id, [] as number[]]));
  const [numbers, groupOf] = [new Map<string, number>(), new Map<number, number>()];
  for (const page of pages) {
    const matched = clustersOf(page);
    const key = matched.join();
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size + 1);
      const owners = matched.length > 0 ? matched.map((index) => clusters[index]!.id) : [UNCLUSTERED];
      for (const owner of owners) byCluster.get(owner)!.push(numbers.size);
    }
    groupOf.set(page.id, numbers.get(key)!);
  }
  return { groupOf, byCluster };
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
