import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { gatherKeywords, type KeywordRow } from '@/lib/keywords/pure/gather';
import type { Keyword } from '@/lib/keywords/pure/keyword';
import type { GroupWithKeywords } from '@/lib/keywords/pure/plan/build-plan';
import type { PlannedTopic } from '@/lib/keywords/pure/plan/types';
import type { ReportPlan } from '@/lib/analysis/report-plan';
import { AppError } from '@/lib/platform/errors';
import { loadImportedKeywords } from '@/lib/data/imports/load-lists';
import { findRun, type KeywordRun } from '@/lib/keywords/find-run';
import { eachGroup, type GroupFilter } from '@/lib/keywords/list-groups';
import { mostSeenQueries } from '@/lib/traffic/reports/load-queries';

const CANDIDATES = 2000;

export async function latestRun(site: Site): Promise<KeywordRun | null> {
  return findRun(site, 'latest').catch((error: unknown) => {
    if (error instanceof AppError && error.code === 'not_found') return null;
    throw error;
  });
}

/** The start of the keyword's longest word: text that its plurals and reorderings hold too. */
export function searchTextOf(keyword: string): string {
  const letters = [...keyword.split(' ').reduce((longest, word) => (word.length > longest.length ? word : longest))];
  return letters
    .slice(0, Math.max(4, letters.length - 2))
    .join('')
    .toLowerCase();
}

export async function leadingGroups(
  run: KeywordRun,
  filter: GroupFilter,
  count = CANDIDATES,
): Promise<GroupWithKeywords[]> {
  const groups: GroupWithKeywords[] = [];
  for await (const group of eachGroup(run.id, filter)) if (groups.push(group) === count) break;
  return groups;
}

export function topicOf(run: KeywordRun, group: GroupWithKeywords): PlannedTopic {
  return run.topics.find(({ id }) => id === group.topicId)!;
}

/** The site's own queries and listed keywords that hold `search`, which need no keyword plan. */
export async function loadSearches(
  db: Database,
  site: Site,
  windows: ReportPlan['windows'],
  search: string,
  urlById: Map<number, string>,
): Promise<Keyword[]> {
  const rows: KeywordRow[] = [];
  for (const [window, byPage] of [
    [windows.searchQueries, false],
    [windows.searchQueryPages, true],
  ] as const) {
    if (!window) continue;
    for (const row of await mostSeenQueries(db, site, window, { search, byPage }, CANDIDATES)) {
      const { query: text, clicks, impressions, position } = row;
      const [traffic, url] = [{ clicks, impressions, position }, urlById.get(row.pageId ?? -1)];
      rows.push({ text, ...traffic, ranking: url ? { url, isOwn: true, ...traffic } : undefined });
    }
  }
  const listed = (await loadImportedKeywords(db, site)).filter(({ keyword }) => keyword.toLowerCase().includes(search));
  return gatherKeywords([...rows, ...listed.map(({ keyword: text, volume }) => ({ text, volume }))]);
}
