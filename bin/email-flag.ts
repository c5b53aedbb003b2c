import { emailAddress } from '@/lib/accounts/sign-in/email-address';
import { OperatorError } from '@/lib/platform/operator-error';

export function requireEmail(given: string | undefined): string {
  if (given === undefined) throw new OperatorError('Say whose account with --email.');
  const parsed = emailAddress.safeParse(given);
  if (!parsed.success) throw new OperatorError(`--email must be an email address, not "${given}".`);
  return parsed.data;
}
