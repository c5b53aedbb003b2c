import { and, desc, eq, ne, sql, type SQL } from 'drizzle-orm';
import { database } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import { visibilityAnswers as answers, visibilityPrompts as prompts } from '@/db/schema/visibility';
import { enqueueJob } from '@/lib/platform/queue/enqueue-job';
import { currentReader, type Reader } from './reader';
import { lacksSentiment } from './judge-answers';

const BATCH = 200;

export const isStale = (site: Site, { key }: Reader): SQL =>
  and(eq(answers.siteId, site.id), ne(answers.readingKey, key))!;

/** Reads the newest answers that were read with other names, and says how many there were. */
export async function rereadBatch(site: Site): Promise<number> {
  const db = database();
  const reader = await currentReader(site);
  const stale = await db.select().from(answers).where(isStale(site, reader)).orderBy(desc(answers.day)).limit(BATCH);
  if (stale.length === 0) return 0;
  const readings = stale.map((answer) => ({ id: answer.id, ...reader.read(answer) }));
  await db.execute(sql`
    update ${answers} set
      reading_key = ${reader.key}, brand_present = fresh."brandPresent", position = fresh.position,
      competitor_positions = fresh."competitorPositions", unranked_competitors = fresh."unrankedCompetitors",
      site_cited = fresh."siteCited", sentiment = case when fresh."brandPresent" then sentiment end
    from jsonb_to_recordset(${JSON.stringify(readings)}::jsonb)
      as fresh (
        id uuid, "brandPresent" boolean, position int, "competitorPositions" jsonb, "unrankedCompetitors" text[],
        "siteCited" boolean
      )
    where ${answers.id} = fresh.id`);
  return stale.length;
}

/** Leaves to a job what remains: older answers to read again, and sentiment to ask Claude for. */
export async function queueReading(site: Site): Promise<void> {
  const db = database();
  const isWaiting = and(eq(jobs.siteId, site.id), eq(jobs.kind, 'visibility-reading'), eq(jobs.status, 'queued'));
  const needsWork = sql`${isStale(site, await currentReader(site))} or ${lacksSentiment(site)}`;
  const [work] = await db.select({ id: answers.id }).from(answers).where(needsWork).limit(1);
  if (!work || (await db.$count(jobs, isWaiting)) > 0) return;
  await enqueueJob({ kind: 'visibility-reading', workspaceId: site.workspaceId, siteId: site.id, payload: {} });
}

/** Call after the brand's or a competitor's names change. The newest answers are up to date when it returns. */
export async function refreshReadings(site: Site): Promise<void> {
  const db = database();
  const reader = await currentReader(site);
  for (const prompt of await db.select().from(prompts).where(eq(prompts.siteId, site.id))) {
    const namesBrand = reader.namesBrand(prompt);
    if (namesBrand !== prompt.namesBrand) await db.update(prompts).set({ namesBrand }).where(eq(prompts.id, prompt.id));
  }
  await rereadBatch(site);
  await queueReading(site);
}
