import { and, eq, gt, sql, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { keywordGroups } from '@/db/schema/keyword-runs';
import type { GroupWithKeywords } from './pure/plan/build-plan';
import { decisions, mappings } from './pure/plan/types';
import { text } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { findRun } from './find-run';

const groupFilter = z.object({
  topic: z.coerce.number('must be a topic’s id').int().min(1).max(10_000).optional(),
  mapping: z.enum(['mapped', ...mappings], `must be one of mapped, ${mappings.join(', ')}`).optional(),
  decision: z.enum(decisions, `must be one of ${decisions.join(', ')}`).optional(),
  conflict: z.literal('true', 'must be true, or left out').optional(),
  search: text(200).optional(),
});

export type GroupFilter = z.output<typeof groupFilter>;

const BATCH = 2000;

function conditionOf(runId: string, { topic, mapping, decision, conflict, search }: GroupFilter): SQL {
  const holdsSearch = sql`exists (select from json_array_elements(${keywordGroups.keywords}) entry
    where strpos(lower(entry ->> 'keyword'), lower(${search?.normalize('NFC')})) > 0)`;
  return and(
    eq(keywordGroups.runId, runId),
    topic ? eq(keywordGroups.topic, topic) : undefined,
    mapping === 'mapped' ? sql`${keywordGroups.mapping} <> 'gap'` : mapping && eq(keywordGroups.mapping, mapping),
    decision && eq(keywordGroups.decision, decision),
    conflict && eq(keywordGroups.hasConflict, true),
    search ? holdsSearch : undefined,
  )!;
}

async function selectGroups(condition: SQL | undefined, limit: number, offset = 0): Promise<GroupWithKeywords[]> {
  const rows = await database()
    .select()
    .from(keywordGroups)
    .where(condition)
    .orderBy(keywordGroups.ordinal)
    .limit(limit)
    .offset(offset);
  return rows.map(({ content, keywords }) => ({ ...(content as object), keywords }) as GroupWithKeywords);
}

/** Every group that passes the filter, in order of demand, read a batch at a time. */
export async function* eachGroup(runId: string, filter: GroupFilter = {}): AsyncGenerator<GroupWithKeywords> {
  for (let after = 0; ;) {
    const groups = await selectGroups(and(conditionOf(runId, filter), gt(keywordGroups.ordinal, after)), BATCH);
    yield* groups;
    if (groups.length < BATCH) return;
    after = groups.at(-1)!.id;
  }
}

/** In order of demand. With a filter, this is the page map, the gaps or the conflicts. */
export const listKeywordGroups = siteVerb({
  access: 'read',
  input: groupFilter.extend({ runId: z.string(), ...listFields() }),
  async run(input, { site }): Promise<List<GroupWithKeywords>> {
    const { id } = await findRun(site, input.runId);
    const { limit, offset } = listWindow(input);
    return toList(await selectGroups(conditionOf(id, input), limit, offset), input);
  },
});
