import { and, inArray } from 'drizzle-orm';
import { z } from 'zod';
import type { Database, Transaction } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { clientSites } from '@/db/schema/teams';
import { listOf } from '@/lib/analysis/format';
import { outranks, roles, type Actor, type Role } from '@/lib/platform/actor';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { visibleSites } from '@/lib/platform/verb';
import type { UserActor } from '@/lib/accounts/workspaces/member-actor';

export const roleField = z.enum(roles, 'must be owner, admin, member or client');

export const siteIdsField = z.array(z.string(), 'must be a list of site ids').max(1000);

/** A role, and for a client the sites that come with it. */
export interface Grant {
  role: Role;
  sites: { id: string; name: string }[];
}

export function withArticle(role: Role): string {
  return `${role === 'owner' || role === 'admin' ? 'an' : 'a'} ${role}`;
}

export function describeGrant({ role, sites: chosen }: Grant): string {
  const names = chosen.map(({ name }) => `“${name}”`);
  return `${withArticle(role)}${names.length > 0 ? ` of ${listOf(names)}` : ''}`;
}

/** Nobody hands out, or takes away, more than they hold. */
export function requireRank(actor: UserActor, role: Role): void {
  if (outranks(role, actor.role)) throw new AppError('forbidden', 'Only an owner can add, change or remove an owner.');
}

export async function checkGrant(db: Database, actor: Actor, role: Role, siteIds: string[] = []): Promise<Grant> {
  if (role !== 'client' && siteIds.length > 0) {
    throw new AppError('bad_input', `Only a client is limited to chosen sites; ${withArticle(role)} sees them all.`);
  }
  if (role !== 'client') return { role, sites: [] };
  if (siteIds.length === 0) throw new AppError('bad_input', 'Choose at least one site for a client.');
  const wanted = [...new Set(siteIds.map((id) => idOf('Site', id).toLowerCase()))];
  const found = await db
    .select({ id: sites.id, name: sites.name })
    .from(sites)
    .where(and(visibleSites(actor), inArray(sites.id, wanted)))
    .orderBy(sites.key)
    .for('key share');
  if (found.length < wanted.length) throw notFound('Site');
  return { role, sites: found };
}

export async function giveSites(
  tx: Transaction,
  member: { workspaceId: string; userId: string },
  chosen: { id: string }[],
): Promise<void> {
  const { workspaceId, userId } = member;
  if (chosen.length > 0)
    await tx.insert(clientSites).values(chosen.map(({ id }) => ({ workspaceId, userId, siteId: id })));
}
