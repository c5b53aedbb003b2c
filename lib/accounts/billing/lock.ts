import { sql } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';

/** Until the transaction ends, nobody else counts or changes this part of the workspace. */
export async function lockWorkspace(
  tx: Transaction,
  part: 'sites' | 'members' | 'credits' | 'subscription',
  workspaceId: string,
): Promise<void> {
  await tx.execute(
    sql`select pg_advisory_xact_lock(hashtext(${`pagetide:billing:${part}`}), hashtext(${workspaceId}))`,
  );
}
