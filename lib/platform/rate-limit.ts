import { or, sql } from 'drizzle-orm';
import { database, type Database } from '@/db/connection';
import { rateLimits } from '@/db/schema/auth';
import { AppError } from './errors';

export interface RateLimit {
  max: number;
  seconds: number;
  /** Names the limit to the caller who passed it. */
  description: string;
}

/** Counts one use in Postgres, so that the limit holds across processes. Throws once the window is used up. */
export async function spendRateLimit(
  bucket: string,
  { max, seconds, description }: RateLimit,
  db: Database = database(),
): Promise<void> {
  const windowEnd = sql`now() + make_interval(secs => ${seconds})`;
  const expired = sql`${rateLimits.resetsAt} <= now()`;
  const [state] = await db
    .insert(rateLimits)
    .values({ bucket, count: 1, resetsAt: windowEnd })
    .onConflictDoUpdate({
      target: rateLimits.bucket,
      set: {
        count: sql`case when ${expired} then 1 else ${rateLimits.count} + 1 end`,
        resetsAt: sql`case when ${expired} then ${windowEnd} else ${rateLimits.resetsAt} end`,
      },
    })
    .returning();
  if (!state || state.count <= max) return;
  const retryAfter = Math.max(1, Math.ceil((state.resetsAt.getTime() - Date.now()) / 1000));
  throw new AppError('rate_limited', `The limit is ${description}. Try again in ${retryAfter} seconds.`, {
    retryAfter,
  });
}

/** Drops the counters whose bucket names any of these ids or addresses, when what they stand for is deleted. */
export async function forgetRateLimits(db: Database, names: string[]): Promise<void> {
  if (names.length === 0) return;
  await db
    .delete(rateLimits)
    .where(or(...names.map((name) => sql`${name} = any(string_to_array(${rateLimits.bucket}, ':'))`)));
}
