import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { workspaces } from '@/db/schema/workspaces';
import { planFor, type Plan } from '@/lib/billing/plans';
import { notFound } from '@/lib/core/errors';
import { workspaceVerb } from '@/lib/core/verb';

export interface WorkspaceView {
  id: string;
  name: string;
  plan: Plan['name'];
  limits: { clustersPerSite: number | null };
}

export const getWorkspace = workspaceVerb({
  access: 'read',
  confinable: true,
  input: z.object({}),
  async run(_input, { actor }): Promise<WorkspaceView> {
    const [workspace] = await database().select().from(workspaces).where(eq(workspaces.id, actor.workspaceId));
    if (!workspace) throw notFound('Workspace');
    const { name: plan, clustersPerSite } = planFor(workspace.plan);
    return { id: workspace.id, name: workspace.name, plan, limits: { clustersPerSite } };
  },
});
