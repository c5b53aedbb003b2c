import { z } from 'zod';
import { actions } from '@/db/schema/actions';

type Row = typeof actions.$inferSelect;

export type ActionStatus = Row['status'];

export interface ActionView extends Omit<Row, 'siteId' | 'key' | 'completedAt' | 'createdAt'> {
  completedAt: string | null;
  createdAt: string;
}

const statuses = actions.status.enumValues;

export const statusField = z.enum(statuses, `must be one of ${statuses.join(', ')}`);

export function toActionView({ siteId, key, completedAt, createdAt, ...shown }: Row): ActionView {
  return { ...shown, completedAt: completedAt?.toISOString() ?? null, createdAt: createdAt.toISOString() };
}
