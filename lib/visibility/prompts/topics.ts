import { and, asc, count, eq, isNull, ne } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { visibilityPrompts as prompts, visibilityTopics as topics } from '@/db/schema/visibility';
import { AppError } from '@/lib/platform/errors';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { lockProject, textKey } from '../project';
import { findTopic, MAX_TOPICS, topicName, topicNamed } from './store-prompts';

export interface TopicView {
  id: string;
  name: string;
  activePrompts: number;
}

const taken = (name: string): AppError => new AppError('bad_input', `A topic named “${name}” already exists.`);

export const listTopics = siteVerb({
  access: 'read',
  input: z.object(listFields(MAX_TOPICS)),
  async run(input, { site }): Promise<List<TopicView>> {
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select({ id: topics.id, name: topics.name, activePrompts: count(prompts.id) })
      .from(topics)
      .leftJoin(prompts, and(eq(prompts.topicId, topics.id), isNull(prompts.archivedAt)))
      .where(eq(topics.siteId, site.id))
      .groupBy(topics.id)
      .orderBy(asc(topics.name))
      .limit(limit)
      .offset(offset);
    return toList(rows, input);
  },
});

export const createTopic = siteVerb({
  access: 'write',
  audit: ({ name }) => `Added the topic “${name}”`,
  input: z.object({ name: topicName }),
  run: ({ name }, { site }): Promise<TopicView> =>
    transaction(async (tx) => {
      await lockProject(tx, site);
      const topic = await topicNamed(tx, site, name);
      if (!topic.isNew) throw taken(topic.name);
      return { id: topic.id, name, activePrompts: 0 };
    }),
});

export const renameTopic = siteVerb({
  access: 'write',
  audit: 'Renamed a topic',
  input: z.object({ topicId: z.string(), name: topicName.optional() }),
  run: (input, { site }): Promise<Omit<TopicView, 'activePrompts'>> =>
    transaction(async (tx) => {
      await lockProject(tx, site);
      const topic = await findTopic(tx, site, input.topicId);
      const { name = topic.name } = input;
      const isNamesake = and(eq(topics.siteId, site.id), eq(topics.key, textKey(name)), ne(topics.id, topic.id));
      if ((await tx.$count(topics, isNamesake)) > 0) throw taken(name);
      await tx
        .update(topics)
        .set({ name, key: textKey(name) })
        .where(eq(topics.id, topic.id));
      return { id: topic.id, name };
    }),
});

/** Only an empty one, since its prompts carry their history. */
export const deleteTopic = siteVerb({
  access: 'write',
  audit: 'Deleted a topic',
  input: z.object({ topicId: z.string() }),
  run: ({ topicId }, { site }): Promise<void> =>
    transaction(async (tx) => {
      await lockProject(tx, site);
      const { id } = await findTopic(tx, site, topicId);
      if ((await tx.$count(prompts, eq(prompts.topicId, id))) > 0) {
        throw new AppError(
          'bad_input',
          'This topic holds prompts, perhaps archived ones. Move them to another topic first.',
        );
      }
      await tx.delete(topics).where(eq(topics.id, id));
    }),
});
