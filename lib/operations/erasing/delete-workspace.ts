import { z } from 'zod';
import { lockMembers } from '@/lib/accounts/members/membership';
import { getWorkspace } from '@/lib/accounts/workspaces/get-workspace';
import { AppError } from '@/lib/platform/errors';
import { workspaceVerb } from '@/lib/platform/verb';
import { eraseWorkspaces } from './erase-workspaces';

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
