import { parseArgs } from 'node:util';
import { idOf } from '@/lib/platform/input';
import { OperatorError } from '@/lib/platform/operator-error';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { createApiKey } from '@/lib/accounts/workspaces/api-keys';
import { ensureAccount } from '@/lib/accounts/workspaces/ensure-account';
import { actorForMember } from '@/lib/accounts/workspaces/member-actor';
import { requireEmail } from '../email-flag';

export async function run([action, ...args]: string[]): Promise<void> {
  if (action !== 'create') throw new OperatorError('Usage: pagetide key create --email E');
  const { values } = parseArgs({
    args,
    options: {
      email: { type: 'string' },
      name: { type: 'string', default: 'Command line' },
      workspace: { type: 'string' },
      'read-only': { type: 'boolean' },
      'data-dir': { type: 'string' },
    },
  });
  const email = requireEmail(values.email);
  await withInstallation(values['data-dir'], async () => {
    const account = await ensureAccount(email);
    const owner = values.workspace
      ? await actorForMember(idOf('Workspace', values.workspace), account.userId)
      : account;
    if (!owner) throw new OperatorError(`${email} is not a member of that workspace.`);
    if (owner.role === 'client')
      throw new OperatorError(`${email} is a client of the workspace, and clients make no keys.`);
    const scope = values['read-only'] ? 'read' : 'write';
    const { key } = await createApiKey({ ...owner, via: 'cli' }, { name: values.name, scope });
    console.log(key);
  });
}
