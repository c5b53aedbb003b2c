import { sql } from 'drizzle-orm';
import { isConsistentRead, type Database } from '@/db/connection';
import { terms } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { memory } from './memory';
import { untilChanged } from './until-changed';

interface TermBatch {
  ids: number[];
  texts: string[];
}

const TERMS_AT_A_TIME = 25_000;

const bytesOf = ({ texts }: TermBatch): number => texts.reduce((sum, { length }) => sum + 40 + 2 * length, 0);

async function fetchBatch(db: Database, site: Site, after: number): Promise<TermBatch> {
  const { rows } = await db.execute<{ ids: number[] | null; texts: string[] | null }>(sql`
    select json_agg(id) as ids, json_agg(text) as texts from (
      select id, text from ${terms} where site_key = ${site.key} and id > ${after} order by id limit ${TERMS_AT_A_TIME}) batch`);
  return { ids: rows[0]!.ids ?? [], texts: rows[0]!.texts ?? [] };
}

/** Terms are only ever added, each with a higher id, so a full batch holds for good. */
async function batchAfter(db: Database, site: Site, after: number): Promise<TermBatch> {
  const name = `terms after ${after}`;
  const key = `${site.id} all ${name}`;
  const known = memory().get<TermBatch>(key);
  if (known) return known;
  const isFull = ({ ids }: TermBatch): boolean => ids.length === TERMS_AT_A_TIME;
  const batch = await untilChanged(db, site, name, {
    load: () => fetchBatch(db, site, after),
    bytesOf: (loaded) => (isFull(loaded) ? Infinity : bytesOf(loaded)),
  });
  if (isFull(batch) && isConsistentRead(db)) memory().set(key, batch, bytesOf(batch));
  return batch;
}

/** The ids of all the site's terms whose text passes, ascending. */
export async function findTerms(db: Database, site: Site, passes: (text: string) => boolean): Promise<number[]> {
  const found: number[] = [];
  for (let after = 0; ;) {
    const { ids, texts } = await batchAfter(db, site, after);
    for (let at = 0; at < ids.length; at++) if (passes(texts[at]!)) found.push(ids[at]!);
    if (ids.length < TERMS_AT_A_TIME) return found;
    after = ids.at(-1)!;
  }
}
