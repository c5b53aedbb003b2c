import { database } from '@/db/connection';

export type ProcessRole = 'web' | 'worker';

/** Names this process's database connections, and its children's. Call it before the first is opened. */
export function nameProcess(role: ProcessRole): void {
  process.env.PGAPPNAME = `pagetide ${role}`;
}

/** What is connected to the database now. A worker always is, since it polls. */
export async function connectedRoles(): Promise<ProcessRole[]> {
  const { rows } = await database().$client.query<{ role: ProcessRole }>(
    `select distinct split_part(application_name, ' ', 2) as role from pg_stat_activity
     where datname = current_database() and application_name in ('pagetide web', 'pagetide worker')`,
  );
  return rows.map(({ role }) => role);
}
