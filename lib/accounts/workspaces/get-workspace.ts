import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { workspaces } from '@/db/schema/workspaces';
import { planFor, sellsPlans, type Capability, type Plan } from '@/lib/accounts/billing/plans';
import { notFound } from '@/lib/platform/errors';
import { workspaceVerb } from '@/lib/platform/verb';

export interface WorkspaceView {
  id: string;
  name: string;
  plan: Plan['name'];
  /** Null where the plan sets no limit, and for credits where nothing is metered. */
  limits: Pick<Plan, 'sites' | 'clustersPerSite' | 'members'> & { credits: number | null };
  capabilities: Record<Capability, boolean>;
}

export const getWorkspace = workspaceVerb({
  access: 'team',
  confinable: true,
  input: z.object({}),
  async run(_input, { actor }): Promise<WorkspaceView> {
    const [workspace] = await database().select().from(workspaces).where(eq(workspaces.id, actor.workspaceId));
    if (!workspace) throw notFound('Workspace');
    const plan = planFor(workspace.plan);
    const { sites, clustersPerSite, members, scheduledBriefings, shareLinks, clientAccess, branding } = plan;
    return {
      id: workspace.id,
      name: workspace.name,
      plan: plan.name,
      limits: { sites, clustersPerSite, members, credits: sellsPlans() ? plan.credits : null },
      capabilities: { scheduledBriefings, shareLinks, clientAccess, branding },
    };
  },
});
