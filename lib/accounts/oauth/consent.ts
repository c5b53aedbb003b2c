import { asc, desc, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { memberships, workspaces } from '@/db/schema/workspaces';
import { can } from '@/lib/platform/actor';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { sitesNamed } from '@/lib/accounts/sites/sites-named';
import { actorForMember, type UserActor } from '@/lib/accounts/workspaces/member-actor';
import { approveApp } from './approve-app';
import { readAuthorizationRequest, returnAddress, ReturnableFault } from './authorization-request';
import { documentHost } from './clients/find-client';
import { destinationOf, type Destination } from './clients/redirect-uris';
import { isRefusal } from './errors';
import type { Scope } from './parameters';

export interface WorkspaceChoice {
  id: string;
  name: string;
  canWrite: boolean;
  /** The one site that the app asks for, if it does. */
  siteName: string | null;
}

export interface Consent {
  appName: string;
  /** The host that published the app's description. Null where the app described itself. */
  publisher: string | null;
  destination: Destination;
  askedScope: Scope;
  /** The current workspace first. */
  workspaces: WorkspaceChoice[];
}

export interface ConsentFault {
  fault: string;
  /** Where the app can be told, if it has an address that is its own. */
  returnTo?: string;
}

function asFault(error: unknown): ConsentFault {
  if (error instanceof ReturnableFault) return { fault: error.message, returnTo: error.returnTo };
  if (isRefusal(error) || error instanceof AppError) return { fault: error.message };
  throw error;
}

async function workspaceChoices({ userId, workspaceId }: UserActor, site: string | null): Promise<WorkspaceChoice[]> {
  const joined = await database()
    .select({ id: workspaces.id, name: workspaces.name })
    .from(memberships)
    .innerJoin(workspaces, eq(workspaces.id, memberships.workspaceId))
    .where(eq(memberships.userId, userId))
    .orderBy(desc(eq(workspaces.id, workspaceId)), asc(workspaces.name));
  const choices: WorkspaceChoice[] = [];
  for (const { id, name } of joined) {
    const member = await actorForMember(id, userId);
    if (!member) continue;
    const named = site ? await sitesNamed(member, site) : [];
    if (site && named.length !== 1) continue;
    choices.push({ id, name, canWrite: can(member, 'write'), siteName: named[0]?.name ?? null });
  }
  return choices;
}

/** What the consent page shows for the query of /oauth/authorize. */
export async function describeConsent(user: UserActor, query: string): Promise<Consent | ConsentFault> {
  try {
    const request = await readAuthorizationRequest(query, user.userId);
    const choices = await workspaceChoices(user, request.site);
    if (choices.length === 0) {
      const fault =
        'The address names a site that this account cannot see, or a name that several sites share. Use another account, or correct the address.';
      return { fault, returnTo: returnAddress(request, { error: 'access_denied' }) };
    }
    return {
      appName: request.client.name,
      publisher: documentHost(request.client.id),
      destination: destinationOf(request.redirectUri),
      askedScope: request.scope,
      workspaces: choices,
    };
  } catch (error) {
    return asFault(error);
  }
}

export interface Decision {
  allow: boolean;
  workspaceId: string;
  scope: string;
}

/** Where to send the user with their answer. The request is checked afresh: the form that carried it proves nothing. */
export async function decideConsent(
  { userId }: UserActor,
  query: string,
  { allow, workspaceId, scope }: Decision,
): Promise<{ returnTo: string } | ConsentFault> {
  try {
    if (!allow)
      return { returnTo: returnAddress(await readAuthorizationRequest(query, userId), { error: 'access_denied' }) };
    const member = await actorForMember(idOf('Workspace', workspaceId), userId);
    if (!member) throw notFound('Workspace');
    return { returnTo: await approveApp(member, { query, scope: scope as Scope }) };
  } catch (error) {
    return asFault(error);
  }
}
