import { z } from 'zod';
import { actions } from '@/db/schema/actions';
import type { Site } from '@/db/schema/sites';
import { pageKey } from '@/lib/analysis/page-key';
import { parsePattern } from '@/lib/analysis/pattern-text';

export type ActionRow = typeof actions.$inferSelect;

export type ActionStatus = ActionRow['status'];

export interface ActionView extends Omit<ActionRow, 'siteId' | 'key' | 'completedAt' | 'closedAt' | 'createdAt'> {
  /** The same for all actions on one page. Null for one on several pages or none. */
  page: string | null;
  completedAt: string | null;
  createdAt: string;
}

const statuses = actions.status.enumValues;

export const statusField = z.enum(statuses, `must be one of ${statuses.join(', ')}`);

export const isOpen = ({ status }: Pick<ActionRow, 'status'>): boolean => status === 'todo' || status === 'in_progress';

/** The one page that these patterns name, if they do. */
export function pageOf(patterns: string[], siteHost: string): string | null {
  const parts = patterns.length === 1 ? parsePattern(patterns[0]!) : null;
  if (!parts || !('path' in parts) || parts.excludes || parts.path.includes('*')) return null;
  return pageKey(`https://${parts.host ?? siteHost}${parts.path}`, siteHost);
}

export function toActionView(row: ActionRow, { host }: Pick<Site, 'host'>): ActionView {
  const { siteId, key, completedAt, closedAt, createdAt, ...shown } = row;
  return {
    ...shown,
    page: pageOf(row.patterns, host),
    completedAt: completedAt?.toISOString() ?? null,
    createdAt: createdAt.toISOString(),
  };
}
