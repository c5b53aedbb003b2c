import { and, eq, isNotNull, sql } from 'drizzle-orm';
import type { Database, Transaction } from '@/db/connection';
import { pages } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { notFound } from '@/lib/platform/errors';
import { beginFactChange } from './remove-slices';
import { rereadPages } from './reread-pages';
import { isAnyOf } from './stored-addresses';

/** Page ids. */
export interface Move {
  from: number;
  to: number;
}

/** As the user gave them: the page that `to` names may itself have moved on. */
export async function loadMoves(db: Database, site: Site): Promise<Move[]> {
  const rows = await db
    .select({ from: pages.id, to: pages.movedTo })
    .from(pages)
    .where(and(eq(pages.siteKey, site.key), isNotNull(pages.movedTo)))
    .orderBy(pages.id);
  return rows as Move[];
}

/** Has each old page read as its new one from now on, in all history. A `to` of null undoes that. */
export async function setMoves(
  tx: Transaction,
  site: Site,
  moves: { from: number; to: number | null }[],
): Promise<void> {
  await beginFactChange(tx, site);
  const ofSite = eq(pages.siteKey, site.key);
  const ids = [...new Set(moves.flatMap(({ from, to }) => (to === null ? [from] : [from, to])))];
  if ((await tx.$count(pages, and(ofSite, isAnyOf(ids)))) < ids.length) throw notFound('Page');
  const targets = JSON.stringify(Object.fromEntries(moves.map(({ from, to }) => [from, to])));
  await tx
    .update(pages)
    .set({ movedTo: sql`(${targets}::jsonb ->> id::text)::int` })
    .where(and(ofSite, isAnyOf(moves.map(({ from }) => from))));
  await rereadPages(tx, site);
}
