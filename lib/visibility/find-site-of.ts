import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { visibilityCompetitors, visibilityPrompts, visibilityTopics } from '@/db/schema/visibility';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { visibleSites, workspaceVerb } from '@/lib/platform/verb';

const tables = { Prompt: visibilityPrompts, Topic: visibilityTopics, Competitor: visibilityCompetitors };

/** For callers that know an id and not its site. */
export const findSiteOf = workspaceVerb({
  access: 'read',
  confinable: true,
  input: z.object({ thing: z.enum(['Prompt', 'Topic', 'Competitor']), id: z.string() }),
  async run({ thing, id }, { actor }): Promise<string> {
    const table = tables[thing];
    const [found] = await database()
      .select({ siteId: sites.id })
      .from(table)
      .innerJoin(sites, eq(sites.id, table.siteId))
      .where(and(eq(table.id, idOf(thing, id)), visibleSites(actor)));
    if (!found) throw notFound(thing);
    return found.siteId;
  },
});
