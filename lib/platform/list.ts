import { z } from 'zod';

export interface List<Item> {
  data: Item[];
  nextCursor: string | null;
}

export interface ListInput {
  cursor?: string;
  limit: number;
}

export function listFields(defaultLimit = 100) {
  return {
    cursor: z
      .string()
      .regex(/^\d{1,9}$/, 'must be a nextCursor from an earlier answer')
      .optional(),
    limit: z.coerce.number().int().min(1).max(1000).default(defaultLimit),
  };
}

/** The LIMIT and OFFSET for a list query. The one extra row tells whether more follow. */
export function listWindow({ cursor, limit }: ListInput): { limit: number; offset: number } {
  return { limit: limit + 1, offset: Number(cursor ?? 0) };
}

/** Turns the rows fetched with `listWindow` into a list. */
export function toList<Item>(rows: Item[], { cursor, limit }: ListInput): List<Item> {
  return { data: rows.slice(0, limit), nextCursor: rows.length > limit ? String(Number(cursor ?? 0) + limit) : null };
}

/** One window of rows that are already in memory. */
export function sliceList<Item>(all: Item[], input: ListInput): List<Item> {
  const { limit, offset } = listWindow(input);
  return toList(all.slice(offset, offset + limit), input);
}

/** Every row of a list verb, page after page. */
export async function everyRow<Item>(list: (window: ListInput) => Promise<List<Item>>): Promise<Item[]> {
  const rows: Item[] = [];
  for (let cursor: string | null = '0'; cursor !== null;) {
    const page = await list({ cursor, limit: 1000 });
    rows.push(...page.data);
    cursor = page.nextCursor;
  }
  return rows;
}
