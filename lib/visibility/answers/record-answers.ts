import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityAnswers as answers, type Answer } from '@/db/schema/visibility';
import { plural } from '@/lib/analysis/format';
import { cleanCitations, linksIn } from '@/lib/traffic/pure/citations';
import { today } from '@/lib/platform/clock';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { hashOf, textKey } from '../project';
import { storePrompts } from '../prompts/store-prompts';
import { readAnswerFile } from './answer-file';
import { pastedAnswer, type PastedAnswer } from './answer-input';
import { toAnswerView, type AnswerView } from './answer-view';
import { loadCompetitors, loadReader } from './reader';
import { queueReading } from './reread';

const DEFAULT_TOPIC = 'Pasted answers';
const BATCH = 50;

/** All or none. Answers whose key is already stored are left out. */
async function storeAnswers(site: Site, given: (PastedAnswer & { key?: string })[]): Promise<Answer[]> {
  const stored = await transaction(async (tx) => {
    const reader = await loadReader(tx, site);
    const wanted = given.map(({ prompt, topic, category }) => ({
      content: prompt,
      topic: topic ?? DEFAULT_TOPIC,
      category,
    }));
    const { prompts } = await storePrompts(tx, site, wanted, { restore: false });
    const inserted: Answer[] = [];
    for (let start = 0; start < given.length; start += BATCH) {
      const rows = given.slice(start, start + BATCH).map(({ key, engine, model, date, text, ...answer }, index) => {
        const links = cleanCitations([...(answer.citations ?? []), ...linksIn(text)]);
        // Copying an answer often loses its links, so having none is not the same as citing nobody.
        const citations = answer.citations || links.length > 0 ? links : null;
        const day = date && date < today() ? date : today();
        const ids = { siteId: site.id, promptId: prompts[start + index]!.id, key };
        return {
          ...ids,
          origin: 'pasted' as const,
          engine,
          model: model || null,
          day,
          text,
          citations,
          ...reader.read({ text, citations }),
        };
      });
      inserted.push(...(await tx.insert(answers).values(rows).onConflictDoNothing().returning()));
    }
    return inserted;
  });
  await queueReading(site);
  return stored;
}

/** Records one answer that was got elsewhere, and its prompt if that is new. */
export const recordAnswer = siteVerb({
  access: 'write',
  audit: 'Pasted an assistant’s answer',
  input: pastedAnswer,
  async run(answer, { site }): Promise<AnswerView> {
    const [stored] = await storeAnswers(site, [answer]);
    return toAnswerView(stored!, await loadCompetitors(database(), site));
  },
});

/** The same file twice adds nothing, while equal rows within one file are repeats and all count. */
export const uploadAnswers = siteVerb({
  access: 'write',
  input: z.object({ file: z.instanceof(Uint8Array, { error: 'is required: send a CSV or JSON file as "file"' }) }),
  async run({ file }, { site, auditAs }): Promise<{ added: number; duplicates: number }> {
    const seen = new Map<string, number>();
    const rows = (await readAnswerFile(Buffer.from(file))).map((row) => {
      const content = hashOf([textKey(row.prompt), row.engine, row.date ?? null, row.text]);
      seen.set(content, (seen.get(content) ?? 0) + 1);
      return { ...row, key: `${content}:${seen.get(content)}` };
    });
    const added = (await storeAnswers(site, rows)).length;
    auditAs(added > 0 && `Uploaded ${plural(added, 'answer')} of assistants`);
    return { added, duplicates: rows.length - added };
  },
});

/** For a paste that went wrong. A scan's answers are the record, and stay. */
export const deleteAnswer = siteVerb({
  access: 'write',
  audit: 'Deleted a pasted answer',
  input: z.object({ answerId: z.string() }),
  async run({ answerId }, { site }): Promise<void> {
    const isThis = and(eq(answers.siteId, site.id), eq(answers.id, idOf('Answer', answerId)));
    const [answer] = await database().select({ origin: answers.origin }).from(answers).where(isThis);
    if (!answer) throw notFound('Answer');
    if (answer.origin !== 'pasted') throw new AppError('bad_input', 'Only a pasted or uploaded answer can be deleted.');
    await database().delete(answers).where(isThis);
  },
});
