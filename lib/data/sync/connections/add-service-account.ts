import { z } from 'zod';
import { AppError } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { workspaceVerb } from '@/lib/platform/verb';
import { GoogleFailure } from '@/lib/services/google/failure';
import type { Consent } from '@/lib/services/google/oauth';
import { tokensForKey } from '@/lib/services/google/service-account';
import { explain } from '../problems';
import { sealKey } from './access';
import { readKeyFile } from './key-file';
import { loadConnectionViews, type ConnectionView } from './list-connections';
import { saveConnection } from './save-connection';

const uploadRate = { max: 30, seconds: 900, description: '30 service account keys in 15 minutes' };

const keyFile = z
  .union([z.string(), z.record(z.string(), z.unknown())], 'must be the key file, as JSON or as text')
  .describe('The JSON key file from the Google Cloud console, as an object or as its text.');

/** Connects a service account once Google has accepted its key. Another key of the same account replaces the first. */
export const addServiceAccount = workspaceVerb({
  access: 'write',
  input: z.object({ key: keyFile }),
  async run(input, { actor: { workspaceId }, auditAs }): Promise<ConnectionView> {
    const { key, keyHash } = readKeyFile(input.key);
    const { email } = key;
    await spendRateLimit(`google-keys:${workspaceId}`, uploadRate);
    const tokens = await tokensForKey(key).catch((error: unknown) => {
      if (!(error instanceof GoogleFailure)) throw error;
      const { code, message } = explain(error, { kind: 'searchConsole', email, isServiceAccount: true });
      throw new AppError(code, message);
    });
    const account: Consent = {
      googleUserId: `service-account:${email}`,
      email,
      grants: ['searchConsole', 'ga4'],
      tokens,
    };
    const id = await saveConnection(workspaceId, account, { sealedKey: sealKey(workspaceId, key), keyHash });
    auditAs(`Uploaded a key of the Google service account ${email}`);
    return (await loadConnectionViews(workspaceId)).find((view) => view.id === id)!;
  },
});
