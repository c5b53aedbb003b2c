import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { loadTerms } from '@/lib/data/facts/load-names';
import { compileQueryGroups } from '@/lib/traffic/pure/queries/query-patterns';
import { TERM, type QuerySums } from '@/lib/traffic/reports/query-sums';

const TEXTS_AT_A_TIME = 50_000;

/** The rows of each group of patterns, and those in none. */
export async function groupQueries(
  db: Database,
  site: Site,
  { columns }: QuerySums,
  groups: string[][],
): Promise<{ members: number[][]; rest: number[] }> {
  const [ids, groupsOf] = [columns[TERM]!, compileQueryGroups(groups)];
  const members = groups.map((): number[] => []);
  const rest: number[] = [];
  for (let first = 0; first < ids.length; first += TEXTS_AT_A_TIME) {
    const batch = [...ids.subarray(first, first + TEXTS_AT_A_TIME)];
    const texts = await loadTerms(db, site, batch);
    batch.forEach((id, offset) => {
      const matched = groupsOf(texts.get(id) ?? '');
      for (const group of matched) members[group]!.push(first + offset);
      if (matched.length === 0) rest.push(first + offset);
    });
  }
  return { members, rest };
}
