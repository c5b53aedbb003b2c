import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { workspaces } from '@/db/schema/workspaces';
import { AppError } from '@/lib/core/errors';
import { workspaceVerb } from '@/lib/core/verb';
import { lockMembers } from '@/lib/members/membership';
import { workspaceFields } from './create-workspace';
import { eraseWorkspaces } from './erase-workspaces';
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

/** The name as it can be typed: the one that we make up has a curly apostrophe. */
function asTyped(name: string): string {
  return name.normalize().replaceAll('’', "'").replace(/\s+/g, ' ').trim();
}

/** `confirm` is the workspace's name. */
export const deleteWorkspace = workspaceVerb({
  access: 'owner-account',
  audit: false,
  input: z.object({ confirm: z.string().default('') }),
  async run({ confirm }, { actor }): Promise<void> {
    const { id, name } = await getWorkspace(actor, {});
    if (asTyped(confirm) !== asTyped(name)) throw new AppError('bad_input', 'To confirm, give the workspace’s name.');
    await eraseWorkspaces([id], (tx) => lockMembers(tx, actor, 'owner-account'));
  },
});
