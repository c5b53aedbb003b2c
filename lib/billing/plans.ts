import { eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { workspaces } from '@/db/schema/workspaces';
import { settings } from '@/lib/config/settings';

export interface Plan {
  name: 'free' | 'pro' | 'agency';
  label: string;
  /** Null where the plan sets no limit. */
  clustersPerSite: number | null;
}

const free: Plan = { name: 'free', label: 'Free', clustersPerSite: 3 };

const plansByLabel = new Map<string, Plan>([
  ['free', free],
  ['starter', free],
  ['pro', { name: 'pro', label: 'Pro', clustersPerSite: null }],
  ['agency', { name: 'agency', label: 'Agency', clustersPerSite: null }],
]);

/** The plan behind a stored label. A label that we do not know grants nothing beyond the free plan. */
export function planFor(label: string | null): Plan {
  const { PAGETIDE_DEFAULT_PLAN, STRIPE_SECRET_KEY } = settings();
  return plansByLabel.get(label ?? PAGETIDE_DEFAULT_PLAN ?? (STRIPE_SECRET_KEY ? 'free' : 'agency')) ?? free;
}

export async function workspacePlan(db: Database, workspaceId: string): Promise<Plan> {
  const [workspace] = await db.select({ plan: workspaces.plan }).from(workspaces).where(eq(workspaces.id, workspaceId));
  return planFor(workspace?.plan ?? null);
}
