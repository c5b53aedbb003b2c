import { and, eq, type SQL } from 'drizzle-orm';
import { database } from '@/db/connection';
import { unsubscribes } from '@/db/schema/delivery';
import { sites } from '@/db/schema/sites';
import { seal, unseal } from '@/lib/platform/seal';

// No verbs here: a recipient needs no account, and the token in their email is the authority.
const PURPOSE = 'unsubscribe';

export interface Subscription {
  siteId: string;
  siteName: string;
  email: string;
  isSubscribed: boolean;
}

const isRowOf = (siteId: string, email: string): SQL | undefined =>
  and(eq(unsubscribes.siteId, siteId), eq(unsubscribes.email, email));

export function unsubscribeToken(siteId: string, email: string): string {
  return seal(PURPOSE, [siteId, email]);
}

/** Null for a token that is not ours, or whose site is gone. */
export async function findSubscription(token: string): Promise<Subscription | null> {
  const [siteId, email] = unseal<[string, string]>(PURPOSE, token) ?? [];
  if (!siteId || !email) return null;
  const [site] = await database().select({ name: sites.name }).from(sites).where(eq(sites.id, siteId));
  if (!site) return null;
  const isSubscribed = (await database().$count(unsubscribes, isRowOf(siteId, email))) === 0;
  return { siteId, siteName: site.name, email, isSubscribed };
}

/** Stops or resumes every briefing and alert about one site to one address. False where the token leads nowhere. */
export async function setSubscribed(token: string, isSubscribed: boolean): Promise<boolean> {
  const found = await findSubscription(token);
  if (!found) return false;
  const { siteId, email } = found;
  if (isSubscribed) await database().delete(unsubscribes).where(isRowOf(siteId, email));
  else await database().insert(unsubscribes).values({ siteId, email }).onConflictDoNothing();
  return true;
}
