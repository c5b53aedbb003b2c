import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import { comparedPeriod, type Period } from '@/lib/analysis/periods';
import { rankBrands, type RankingRow } from '@/lib/visibility/pure/figures';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { loadCompetitors } from '../answers/reader';
import { notesOn } from './get-metrics';
import { loadReadings, openScope, scopeFields, scoredPrompts, type ScopeInput } from './scope';

export async function loadRankings(
  db: Database,
  site: Site,
  input: ScopeInput,
): Promise<Period & { rows: RankingRow[]; notes: Note[] }> {
  const { period, within } = await openScope(db, site, { ...input, prompts: scoredPrompts(input) });
  const now = await loadReadings(db, within(period));
  const before = await loadReadings(db, within(comparedPeriod(period, 'previous')));
  const contenders = [{ ...site, id: null, removedAt: null }, ...(await loadCompetitors(db, site))].map(
    ({ id, name, host, removedAt }) => ({ id, name, website: host, isRemoved: removedAt !== null }),
  );
  return { ...period, rows: rankBrands(contenders, now, before), notes: await notesOn(db, site, now) };
}

/** The brand among its competitors, most often named first. */
export const getRankings = siteVerb({
  access: 'read',
  input: z.object({ ...scopeFields, ...listFields() }),
  async run(input, { site }): Promise<List<RankingRow> & Period & { notes: Note[] }> {
    const { rows, ...rest } = await consistentRead((db) => loadRankings(db, site, input));
    return { ...rest, ...sliceList(rows, input) };
  },
});
