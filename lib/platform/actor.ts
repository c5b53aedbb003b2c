import { AppError } from './errors';

/** From the most trusted to the least. */
export const roles = ['owner', 'admin', 'member', 'client'] as const;

export type Role = (typeof roles)[number];

/** Who is acting, and in which workspace. Build one for a person from `actorForMember`. */
export type Actor = {
  workspaceId: string;
  /** Confines the actor to these sites: any other is not found. Narrow it with `confineTo`. */
  siteIds?: string[];
  /** Named in the audit log, where the door is neither a page nor REST. */
  via?: 'mcp' | 'cli';
} & (
  | { type: 'user'; userId: string; role: Role }
  | { type: 'key'; userId: string; role: Role; keyId: string; scope: 'read' | 'write' }
  | { type: 'app'; userId: string; role: Role; grantId: string; scope: 'read' | 'write'; appName?: string }
  | { type: 'job' }
);

interface Rule {
  lowestRole: Role;
  /** Refused to read-only keys and apps, and recorded in the audit log. */
  changes?: true;
  /** For a person in a browser only: a leaked key must not be able to let anyone else in. */
  inPerson?: true;
}

const rules = {
  /** A site's figures and reports, which its clients see too. */
  read: { lowestRole: 'client' },
  /** Reading what is none of a client's business: members, keys, connections, recipients, jobs, billing. */
  team: { lowestRole: 'member' },
  'admin-read': { lowestRole: 'admin' },
  write: { lowestRole: 'member', changes: true },
  admin: { lowestRole: 'admin', changes: true },
  owner: { lowestRole: 'owner', changes: true },
  /** Giving up what one holds, whatever the role, by key too. */
  own: { lowestRole: 'client', changes: true },
  /** One's own affairs, whatever the role: leaving, switching workspace, connecting an app. */
  personal: { lowestRole: 'client', changes: true, inPerson: true },
  account: { lowestRole: 'member', changes: true, inPerson: true },
  'admin-account': { lowestRole: 'admin', changes: true, inPerson: true },
  'owner-account': { lowestRole: 'owner', changes: true, inPerson: true },
} satisfies Record<string, Rule>;

export type Access = keyof typeof rules;

export function outranks(role: Role, other: Role): boolean {
  return roles.indexOf(role) < roles.indexOf(other);
}

export function isChange(access: Access): boolean {
  return 'changes' in rules[access];
}

function refusal(actor: Actor, access: Access): string | null {
  const { lowestRole, changes, inPerson }: Rule = rules[access];
  if (inPerson && actor.type !== 'user') return 'Only a signed-in user can do this, not an API key or an app.';
  if (actor.type === 'job') return null;
  if (outranks(lowestRole, actor.role)) {
    if (actor.role === 'client') return 'Your role in this workspace is read-only, and limited to its sites’ reports.';
    return `Only ${lowestRole === 'owner' ? 'an owner' : 'an admin or owner'} of the workspace can do this.`;
  }
  if (!changes || actor.type === 'user' || actor.scope === 'write') return null;
  return actor.type === 'key' ? 'This API key is read-only.' : 'This app was given read-only access.';
}

export function can(actor: Actor, access: Access): boolean {
  return refusal(actor, access) === null;
}

export function authorize(actor: Actor, access: Access): void {
  const reason = refusal(actor, access);
  if (reason) throw new AppError('forbidden', reason);
}

export function permissionsOf(actor: Actor): Record<Access, boolean> {
  const levels = Object.keys(rules) as Access[];
  return Object.fromEntries(levels.map((access) => [access, can(actor, access)])) as Record<Access, boolean>;
}

/** The only sites that the actor may see, or null for all of the workspace's. A client is never unconfined. */
export function confinement(actor: Actor): string[] | null {
  return actor.siteIds ?? (actor.type !== 'job' && actor.role === 'client' ? [] : null);
}

/** Narrows an actor to some sites. It never widens one who is confined already. */
export function confineTo<Kind extends Actor>(actor: Kind, siteIds: string[]): Kind {
  const allowed = confinement(actor);
  return { ...actor, siteIds: siteIds.filter((id) => allowed?.includes(id) ?? true) };
}
