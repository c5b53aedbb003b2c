import { and, eq } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityAnswers as answers, visibilityCompetitors } from '@/db/schema/visibility';
import { actionsByRules } from '@/lib/visibility/pure/rule-actions';
import { today } from '@/lib/platform/clock';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { gatherEvidence } from '@/lib/visibility/actions/gather-evidence';
import { putOnBoard } from '@/lib/visibility/actions/generate-actions';
import { loadReader } from '@/lib/visibility/answers/reader';
import { storePrompts } from '@/lib/visibility/prompts/store-prompts';
import { generateAnswers, sampleCompetitors, samplePrompts } from './generate-answers';

const BATCH = 500;

/** Generated answers, put through the reading that real ones get. */
export async function fillVisibility(tx: Transaction, site: Site): Promise<void> {
  if ((await tx.$count(answers, and(eq(answers.siteId, site.id), eq(answers.origin, 'sample')))) > 0) return;
  await tx
    .insert(visibilityCompetitors)
    .values(sampleCompetitors.map(({ name, host }) => ({ siteId: site.id, name, host, aliases: [] })))
    .onConflictDoNothing();
  const { prompts } = await storePrompts(tx, site, samplePrompts, { restore: false });
  const reader = await loadReader(tx, site);
  const rows = generateAnswers(today()).map(({ prompt, ...answer }) => ({
    ...answer,
    ...reader.read(answer),
    siteId: site.id,
    promptId: prompts[samplePrompts.indexOf(prompt)]!.id,
    origin: 'sample' as const,
  }));
  for (let start = 0; start < rows.length; start += BATCH)
    await tx.insert(answers).values(rows.slice(start, start + BATCH));

  const pages = await loadPageNames(tx, site);
  for (const prompt of prompts.filter((_, index) => samplePrompts[index]!.chance < 0.1)) {
    await putOnBoard(tx, site, prompt.id, actionsByRules(await gatherEvidence(tx, site, prompt, pages)));
  }
}
