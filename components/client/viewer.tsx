'use client';

import { createContext, use, type ReactNode } from 'react';
import type { Access } from '@/lib/platform/actor';

type Permissions = Partial<Record<Access, boolean>>;

// Outside the signed-in pages, as on a shared report, nothing is allowed.
const Viewer = createContext<Permissions>({});

export function ViewerProvider({ can, children }: { can: Permissions; children: ReactNode }): ReactNode {
  return <Viewer value={can}>{children}</Viewer>;
}

/** Whether the viewer could call a verb with this access. It only tidies the screen: the verb checks for itself. */
export function useCan(access: Access): boolean {
  return use(Viewer)[access] ?? false;
}

/** Gives a filter that keeps those of a list that the viewer may open. */
export function useAllowed(): <Item extends { access?: Access }>(items: Item[]) => Item[] {
  const can = use(Viewer);
  return (items) => items.filter(({ access = 'read' }) => can[access]);
}

/**
 * Wraps a control, on a server or client screen, so that those who could not use it do not see it. Server components
 * inside still run, so keep data from the viewer with `viewerCan`.
 */
export function Can({
  access = 'write',
  otherwise = null,
  children,
}: {
  access?: Access;
  otherwise?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return useCan(access) ? children : otherwise;
}
