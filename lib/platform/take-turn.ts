import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { database } from '@/db/connection';

/**
 * Passes one caller per gap, across all processes. A turn is taken when it is due and never booked ahead, since a
 * stalled process would otherwise send all that it had booked at once.
 */
export async function takeTurn(bucket: string, gapMs: number, signal: AbortSignal): Promise<void> {
  const nextTurn = sql`clock_timestamp() + make_interval(secs => ${gapMs / 1000})`;
  for (;;) {
    signal.throwIfAborted();
    const { rows } = await database().execute<{ taken: boolean; wait: number | null }>(sql`
      with taken as (
        insert into rate_limits (bucket, count, resets_at) values (${bucket}, 1, ${nextTurn})
        on conflict (bucket) do update set resets_at = ${nextTurn} where rate_limits.resets_at <= clock_timestamp()
        returning 1
      )
      select exists (select from taken) as taken,
        (select extract(epoch from resets_at - clock_timestamp())::float8 * 1000 from rate_limits where bucket = ${bucket}) as wait,
        set_config('synchronous_commit', 'off', true)`);
    if (rows[0]?.taken) return;
    // The jitter keeps one waiter from always being first.
    await sleep(Math.max(rows[0]?.wait ?? 0, 0) + 1 + Math.random() * 4, undefined, { signal });
  }
}
