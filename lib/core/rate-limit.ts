import { sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { rateLimits } from '@/db/schema/auth';
import { AppError } from './errors';

export interface RateLimit {
  max: number;
  seconds: number;
  /** Names the limit to the caller who passed it. */
  description: string;
}

/** Counts one use in Postgres, so that the limit holds across processes. Throws once the window is used up. */
export async function spendRateLimit(bucket: string, { max, seconds, description }: RateLimit): Promise<void> {
  const windowEnd = sql`now() + make_interval(secs => ${seconds})`;
  const expired = sql`${rateLimits.resetsAt} <= now()`;
  const [state] = await database()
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
