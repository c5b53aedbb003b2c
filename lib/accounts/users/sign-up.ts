import { eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { settings } from '@/lib/platform/settings';
import { invitationsTo } from '@/lib/accounts/members/accept-invitation';

/** The domains whose people may sign up uninvited: none, some, or null for all. */
function openDomains(): string[] | null {
  const rule = settings().PAGETIDE_SIGN_UP.toLowerCase();
  if (rule === 'open') return null;
  return rule === 'invitation' ? [] : rule.split(',').map((domain) => domain.trim());
}

export function isSignUpOpen(): boolean {
  return openDomains() === null;
}

export function needsNoInvitation(email: string): boolean {
  return openDomains()?.includes(email.slice(email.lastIndexOf('@') + 1)) ?? true;
}

/** Those who have an account always may, so the operator's `login` command admits anyone. */
export async function maySignIn(address: string): Promise<boolean> {
  const email = address.toLowerCase();
  if (needsNoInvitation(email)) return true;
  return (await database().$count(users, eq(users.email, email))) > 0 || (await invitationsTo(email)).length > 0;
}
