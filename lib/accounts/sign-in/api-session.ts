import { AppError } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { actorForMember, type UserActor } from '@/lib/accounts/workspaces/member-actor';
import { actorAtPath, siteInPath } from '@/lib/accounts/workspaces/open-workspace';

/** Our pages name the workspace that they show, as another tab may have switched since they were loaded. */
const SHOWN_HEADER = 'x-pagetide-workspace';

/** Who a signed-in user is for one REST request. A stale tab can go on reading, but never writes to the wrong place. */
export async function actorForRequest(userId: string, request: Request): Promise<UserActor | null> {
  const { pathname } = new URL(request.url);
  const actor = await actorAtPath(userId, pathname);
  const shown = request.headers.get(SHOWN_HEADER);
  if (!actor || !shown || shown === actor.workspaceId || siteInPath(pathname)) return actor;
  if (request.method === 'GET') return actorForMember(idOf('Workspace', shown), userId);
  throw new AppError('workspace_changed', 'You have switched workspace since this page was opened. Reload it.');
}
