import { and, eq, inArray, isNull } from 'drizzle-orm';
import { z } from 'zod';
import type { Database, Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityPrompts as prompts, visibilityTopics as topics, type Prompt } from '@/db/schema/visibility';
import { formatCount } from '@/lib/analysis/format';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf, requiredText } from '@/lib/platform/input';
import { loadReader } from '../answers/reader';
import { lockProject, textKey } from '../project';

export const MAX_TOPICS = 150;
const MAX_ACTIVE_PROMPTS = 1000;

export const topicName = requiredText(100);
export const promptContent = requiredText(2000);
export const categoryField = z.enum(
  prompts.category.enumValues,
  `must be one of ${prompts.category.enumValues.join(', ')}`,
);

export type Topic = typeof topics.$inferSelect;

export async function findTopic(db: Database, site: Site, topicId: string): Promise<Topic> {
  const [topic] = await db
    .select()
    .from(topics)
    .where(and(eq(topics.siteId, site.id), eq(topics.id, idOf('Topic', topicId))));
  if (!topic) throw notFound('Topic');
  return topic;
}

export async function findPrompt(db: Database, site: Site, promptId: string): Promise<Prompt> {
  const [prompt] = await db
    .select()
    .from(prompts)
    .where(and(eq(prompts.siteId, site.id), eq(prompts.id, idOf('Prompt', promptId))));
  if (!prompt) throw notFound('Prompt');
  return prompt;
}

export const isActivePrompt = (site: Site) => and(eq(prompts.siteId, site.id), isNull(prompts.archivedAt));

/** The topic of this name, made if it is absent. The caller holds the project's lock. */
export async function topicNamed(tx: Transaction, site: Site, name: string): Promise<Topic & { isNew: boolean }> {
  const key = textKey(name);
  const [found] = await tx
    .select()
    .from(topics)
    .where(and(eq(topics.siteId, site.id), eq(topics.key, key)));
  if (found) return { ...found, isNew: false };
  if ((await tx.$count(topics, eq(topics.siteId, site.id))) >= MAX_TOPICS) {
    throw new AppError('bad_input', `A site may have at most ${MAX_TOPICS} topics.`);
  }
  const [created] = await tx.insert(topics).values({ siteId: site.id, name, key }).returning();
  return { ...created!, isNew: true };
}

export async function checkPromptLimit(tx: Transaction, site: Site): Promise<void> {
  if ((await tx.$count(prompts, isActivePrompt(site))) > MAX_ACTIVE_PROMPTS) {
    throw new AppError(
      'bad_input',
      `A site may track at most ${formatCount(MAX_ACTIVE_PROMPTS)} prompts. Archive some first.`,
    );
  }
}

export interface WantedPrompt {
  content: string;
  topic: string;
  category?: Prompt['category'] | null;
}

/** The prompts with these words, in order, made where absent. `restore` brings archived ones back, as asked for now. */
export async function storePrompts(
  tx: Transaction,
  site: Site,
  wanted: WantedPrompt[],
  { restore }: { restore: boolean },
): Promise<{ prompts: Prompt[]; added: number }> {
  await lockProject(tx, site);
  const reader = await loadReader(tx, site);
  const keys = wanted.map(({ content }) => textKey(content));
  const stored = await tx
    .select()
    .from(prompts)
    .where(and(eq(prompts.siteId, site.id), inArray(prompts.key, keys)));
  const byKey = new Map(stored.map((prompt) => [prompt.key, prompt]));
  let added = 0;
  for (const [index, { content, topic, category }] of wanted.entries()) {
    const key = keys[index]!;
    if (byKey.has(key) && !(restore && byKey.get(key)!.archivedAt)) continue;
    const namesBrand = reader.namesBrand({ content, category: category ?? 'organic_search' });
    const fields = {
      topicId: (await topicNamed(tx, site, topic)).id,
      category: category ?? (namesBrand ? 'brand_sentiment' : 'organic_search'),
      namesBrand,
      archivedAt: null,
    } as const;
    const [prompt] = await tx
      .insert(prompts)
      .values({ siteId: site.id, content, key, ...fields })
      .onConflictDoUpdate({ target: [prompts.siteId, prompts.key], set: fields })
      .returning();
    byKey.set(key, prompt!);
    added += 1;
  }
  if (added > 0) await checkPromptLimit(tx, site);
  return { prompts: keys.map((key) => byKey.get(key)!), added };
}
