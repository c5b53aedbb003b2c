import { parseArgs } from 'node:util';
import { createSignInLink } from '@/lib/accounts/sign-in/sign-in-link';
import { publicUrl, settings } from '@/lib/platform/settings';
import { recordedAddress, withInstallation } from '@/lib/operations/runtime/open-installation';
import { ensureAccount } from '@/lib/accounts/workspaces/ensure-account';
import { requireEmail } from '../email-flag';

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { email: { type: 'string' }, 'data-dir': { type: 'string' } } });
  const email = requireEmail(values.email);
  await withInstallation(values['data-dir'], async () => {
    await ensureAccount(email);
    const recorded = settings().PAGETIDE_URL ? null : await recordedAddress();
    console.log(await createSignInLink(email, recorded ?? publicUrl()));
  });
}
