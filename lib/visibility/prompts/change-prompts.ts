import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { visibilityPrompts as prompts } from '@/db/schema/visibility';
import { plural } from '@/lib/analysis/format';
import { AppError } from '@/lib/platform/errors';
import { siteVerb } from '@/lib/platform/verb';
import { loadReader } from '../answers/reader';
import { lockProject } from '../project';
import { toPromptView, type PromptView } from './list-prompts';
import {
  categoryField,
  checkPromptLimit,
  findPrompt,
  findTopic,
  promptContent,
  storePrompts,
  topicName,
} from './store-prompts';

/** In a topic given by id, or by a name that may be new. The words of an archived prompt bring that one back. */
export const createPrompt = siteVerb({
  access: 'write',
  audit: 'Added a prompt',
  input: z
    .object({
      content: promptContent,
      category: categoryField.optional(),
      topicId: z.string().optional(),
      topic: topicName.optional(),
    })
    .refine(({ topicId, topic }) => (topicId === undefined) !== (topic === undefined), 'Give either topicId or topic'),
  run: ({ topicId, ...wanted }, { site }): Promise<PromptView> =>
    transaction(async (tx) => {
      const topic = wanted.topic ?? (await findTopic(tx, site, topicId!)).name;
      const {
        prompts: [prompt],
        added,
      } = await storePrompts(tx, site, [{ ...wanted, topic }], { restore: true });
      if (added === 0) throw new AppError('bad_input', 'This prompt is already tracked.');
      return toPromptView(prompt!, await findTopic(tx, site, prompt!.topicId));
    }),
});

/** All or none. Those that are tracked already stay as they are. */
export const createPrompts = siteVerb({
  access: 'write',
  input: z.object({
    prompts: z
      .array(
        z.object({ content: promptContent, topic: topicName, category: categoryField.optional() }),
        'must be a list',
      )
      .min(1, 'must not be empty')
      .max(200, 'may hold at most 200 prompts'),
  }),
  run: (input, { site, auditAs }): Promise<{ added: number; ids: string[] }> =>
    transaction(async (tx) => {
      const stored = await storePrompts(tx, site, input.prompts, { restore: true });
      auditAs(stored.added > 0 && `Added ${plural(stored.added, 'prompt')}`);
      return { added: stored.added, ids: stored.prompts.map(({ id }) => id) };
    }),
});

/** An archived prompt is no longer scanned, and keeps its answers. */
export const updatePrompt = siteVerb({
  access: 'write',
  audit: ({ archived }) =>
    archived === undefined ? 'Changed a prompt' : `${archived ? 'Archived' : 'Restored'} a prompt`,
  input: z.object({
    promptId: z.string(),
    topicId: z.string().optional(),
    category: categoryField.optional(),
    archived: z.boolean('must be true or false').optional(),
    content: z.never('cannot be changed, since its answers belong to these words. Add a new prompt instead').optional(),
  }),
  run: (change, { site }): Promise<PromptView> =>
    transaction(async (tx) => {
      await lockProject(tx, site);
      const prompt = await findPrompt(tx, site, change.promptId);
      const topic = await findTopic(tx, site, change.topicId ?? prompt.topicId);
      const { category = prompt.category, archived = prompt.archivedAt !== null } = change;
      const fields = {
        topicId: topic.id,
        category,
        namesBrand: (await loadReader(tx, site)).namesBrand({ ...prompt, category }),
        archivedAt: archived ? (prompt.archivedAt ?? new Date()) : null,
      };
      await tx.update(prompts).set(fields).where(eq(prompts.id, prompt.id));
      if (!archived) await checkPromptLimit(tx, site);
      return toPromptView({ ...prompt, ...fields }, topic);
    }),
});
