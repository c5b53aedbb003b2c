import { eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { workspaces } from '@/db/schema/workspaces';
import { workspaceVerb } from '@/lib/platform/verb';
import { workspaceFields } from './create-workspace';
import { getWorkspace, type WorkspaceView } from './get-workspace';

export const renameWorkspace = workspaceVerb({
  access: 'admin',
  input: workspaceFields,
  async run({ name }, { actor, auditAs }): Promise<WorkspaceView> {
    const before = await getWorkspace(actor, {});
    await database().update(workspaces).set({ name }).where(eq(workspaces.id, actor.workspaceId));
    auditAs(name !== before.name && `Renamed the workspace from “${before.name}” to “${name}”`);
    return { ...before, name };
  },
});
