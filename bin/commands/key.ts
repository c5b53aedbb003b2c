import { parseArgs } from 'node:util';
import { OperatorError } from '@/lib/core/operator-error';
import { withInstallation } from '@/lib/runtime/open-installation';
import { createApiKey } from '@/lib/workspaces/api-keys';
import { ensureAccount } from '@/lib/workspaces/ensure-account';
import { requireEmail } from '../email-flag';

export async function run([action, ...args]: string[]): Promise<void> {
  if (action !== 'create') throw new OperatorError('Usage: pagetide key create --email E');
  const { values } = parseArgs({
    args,
    options: {
      email: { type: 'string' },
      name: { type: 'string', default: 'Command line' },
      'read-only': { type: 'boolean' },
      'data-dir': { type: 'string' },
    },
  });
  const email = requireEmail(values.email);
  await withInstallation(values['data-dir'], async () => {
    const owner = await ensureAccount(email);
    const { key } = await createApiKey(owner, { name: values.name, scope: values['read-only'] ? 'read' : 'write' });
    console.log(key);
  });
}
