import { database, type Database } from '@/db/connection';
import { rankingUpdates } from '@/db/schema/annotations';
import type { Period } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { fetchRankingUpdates } from '@/lib/services/search-status';
import shipped from './ranking-updates.json';

export type RankingUpdate = Period & { name: string };

/** The shipped list with what the feed has added or corrected. One that is still rolling out runs until today. */
export async function loadRankingUpdates(db: Database): Promise<RankingUpdate[]> {
  const fetched = (await db.select().from(rankingUpdates)).map((update) => ({ ...update, end: update.end ?? today() }));
  const byName = new Map([...shipped, ...fetched].map((update) => [update.name.toLowerCase(), update]));
  return [...byName.values()].sort((a, b) => a.start.localeCompare(b.start));
}

export async function refreshRankingUpdates(): Promise<void> {
  for (const update of (await fetchRankingUpdates()) ?? []) {
    await database()
      .insert(rankingUpdates)
      .values(update)
      .onConflictDoUpdate({ target: rankingUpdates.name, set: update });
  }
}
