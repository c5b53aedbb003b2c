import { createHash, createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import { z } from 'zod';
import { AppError } from '@/lib/platform/errors';
import type { ServiceKey } from '@/lib/services/google/service-account';

const WHERE = 'In the Google Cloud console, open the service account, then Keys, and add a key of the type JSON.';

function refusal(cause: string): AppError {
  return new AppError('bad_input', `${cause} ${WHERE}`);
}

function fieldsOf(given: unknown): Record<string, unknown> {
  try {
    return { ...(typeof given === 'string' ? JSON.parse(given.trim()) : given) };
  } catch {
    throw refusal('This key file is not JSON.');
  }
}

function rsaKeyIn(pem: unknown): KeyObject | undefined {
  try {
    const key = typeof pem === 'string' ? createPrivateKey(pem) : undefined;
    const bits = key?.asymmetricKeyType === 'rsa' ? key.asymmetricKeyDetails!.modulusLength! : 0;
    return bits >= 2048 && bits <= 4096 ? key : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a key file, given as its text or parsed. No refusal repeats any of it. */
export function readKeyFile(given: unknown): { key: ServiceKey; keyHash: string } {
  const file = fieldsOf(given);
  if (file.web || file.installed) throw refusal('This file describes an OAuth client, not a service account.');
  if (file.type !== 'service_account') throw refusal('This file is not a service account’s key.');
  const email = z.email().max(254).safeParse(file.client_email).data;
  if (!email) throw refusal('The key file has no valid client_email.');
  const privateKey = rsaKeyIn(file.private_key);
  if (!privateKey) throw refusal('The key file’s private_key is missing, damaged or not a 2,048-bit RSA key.');
  const publicHalf = createPublicKey(privateKey).export({ type: 'spki', format: 'der' });
  return {
    key: { email: email.toLowerCase(), privateKey: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString() },
    keyHash: createHash('sha256').update(publicHalf).digest('hex'),
  };
}
