import { asc, countDistinct, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { googleConnections, siteSources } from '@/db/schema/google';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { workspaceVerb } from '@/lib/platform/verb';
import type { SourceKind } from '@/lib/services/google/oauth';
import { expiredConsent, type Problem } from '../problems';

export interface ConnectionView {
  id: string;
  email: string;
  /** What the account agreed to share. */
  grants: SourceKind[];
  pullOnce: boolean;
  siteCount: number;
  problem: Problem | null;
  consentedAt: string;
}

export const listConnections = workspaceVerb({
  access: 'team',
  input: z.object(listFields()),
  async run(input, { actor }): Promise<List<ConnectionView>> {
    const { id, email, grants, pullOnce, isExpired, consentedAt } = googleConnections;
    const rows = await database()
      .select({ id, email, grants, pullOnce, isExpired, consentedAt, siteCount: countDistinct(siteSources.siteId) })
      .from(googleConnections)
      .leftJoin(siteSources, eq(siteSources.connectionId, id))
      .where(eq(googleConnections.workspaceId, actor.workspaceId))
      .groupBy(id)
      .orderBy(asc(googleConnections.createdAt));
    const views = rows.map(({ isExpired, ...row }) => ({
      ...row,
      problem: isExpired ? expiredConsent(row.email) : null,
      consentedAt: row.consentedAt.toISOString(),
    }));
    return sliceList(views, input);
  },
});
