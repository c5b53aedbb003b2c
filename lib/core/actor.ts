import { AppError } from './errors';

export type Role = 'owner' | 'admin' | 'member' | 'client';

/** Who is acting, and in which workspace. */
export type Actor = { workspaceId: string } & (
  | { type: 'user'; userId: string; role: Role }
  | { type: 'key'; userId: string; role: Role; keyId: string; scope: 'read' | 'write' }
  | { type: 'job' }
);

/** `account` is for what only a person in a browser may do: a leaked key must not be able to mint more keys. */
export type Access = 'read' | 'write' | 'account';

export function authorize(actor: Actor, access: Access): void {
  if (access === 'read') return;
  if (access === 'account' && actor.type !== 'user') {
    throw new AppError('forbidden', 'Only a signed-in user can do this, not an API key.');
  }
  if (actor.type === 'job') return;
  if (actor.role === 'client') throw new AppError('forbidden', 'Your role in this workspace is read-only.');
  if (actor.type === 'key' && actor.scope === 'read') throw new AppError('forbidden', 'This API key is read-only.');
}
