import { setTimeout as sleep } from 'node:timers/promises';
import { database } from './connection';

const PATIENCE_MS = 120_000;
const GAP_MS = 500;

/** Waits for the database to answer, and gives the milliseconds since it started. Infinite if it stays away. */
async function databaseAge(): Promise<number> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(GAP_MS)) {
    const answer = await database()
      .$client.query<{ age: string }>('select extract(epoch from now() - pg_postmaster_start_time()) as age')
      .catch(() => null);
    if (answer) return Number(answer.rows[0]!.age) * 1000;
  }
  return Infinity;
}

/** It compares ages, since the database's clock need not agree with ours. */
export async function hasRestartedSince(time: number): Promise<boolean> {
  return (await databaseAge()) < Date.now() - time;
}

/** For a write that is safe to repeat, and records what cannot be found out again. It waits out a restart. */
export async function outlastRestart<Result>(write: () => Promise<Result>): Promise<Result> {
  return write().catch(async () => {
    await databaseAge();
    return write();
  });
}
