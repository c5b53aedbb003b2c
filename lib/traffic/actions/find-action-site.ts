import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import { sites } from '@/db/schema/sites';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { visibleSites, workspaceVerb } from '@/lib/platform/verb';

/** The site of an action, for a caller that has only the action's id. */
export const findActionSite = workspaceVerb({
  access: 'read',
  confinable: true,
  input: z.object({ actionId: z.string() }),
  async run({ actionId }, { actor }): Promise<{ siteId: string }> {
    const [found] = await database()
      .select({ siteId: sites.id })
      .from(actions)
      .innerJoin(sites, eq(sites.id, actions.siteId))
      .where(and(eq(actions.id, idOf('Action', actionId)), visibleSites(actor)));
    if (!found) throw notFound('Action');
    return found;
  },
});
