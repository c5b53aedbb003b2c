import { asc, countDistinct, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { googleConnections, siteSources } from '@/db/schema/google';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { workspaceVerb } from '@/lib/platform/verb';
import type { SourceKind } from '@/lib/services/google/oauth';
import { problemWith, type Problem } from '../problems';

export interface ConnectionView {
  id: string;
  email: string;
  /** A person's consent, or a service account's key. */
  method: 'consent' | 'serviceAccount';
  /** What the account agreed to share. */
  grants: SourceKind[];
  pullOnce: boolean;
  siteCount: number;
  problem: Problem | null;
  consentedAt: string;
}

export async function loadConnectionViews(workspaceId: string): Promise<ConnectionView[]> {
  const rows = await database()
    .select({ connection: googleConnections, siteCount: countDistinct(siteSources.siteId) })
    .from(googleConnections)
    .leftJoin(siteSources, eq(siteSources.connectionId, googleConnections.id))
    .where(eq(googleConnections.workspaceId, workspaceId))
    .groupBy(googleConnections.id)
    .orderBy(asc(googleConnections.createdAt));
  return rows.map(({ connection, siteCount }) => {
    const { id, email, grants, pullOnce, sealedKey, consentedAt } = connection;
    const method = sealedKey ? 'serviceAccount' : 'consent';
    const problem = problemWith(connection);
    return { id, email, method, grants, pullOnce, siteCount, problem, consentedAt: consentedAt.toISOString() };
  });
}

export const listConnections = workspaceVerb({
  access: 'team',
  input: z.object(listFields()),
  run: async (input, { actor }): Promise<List<ConnectionView>> =>
    sliceList(await loadConnectionViews(actor.workspaceId), input),
});
