import { createHash } from 'node:crypto';
import { and, eq, gt, isNotNull, ne, sql } from 'drizzle-orm';
import { database, transaction, type Database } from '@/db/connection';
import { rateLimits } from '@/db/schema/auth';
import { siteSources } from '@/db/schema/google';
import { indexStates } from '@/db/schema/index-status';
import { takeTurn } from '@/lib/platform/take-turn';
import { dateIn, HOUR_MS, nextPacificMidnight, PACIFIC } from '@/lib/data/sync/calendar';
import { ceilings, routineShare, type Urgency } from '../pure/index-status/budget';

/** 570 a minute, which leaves room under Google's 600 for requests that bunch up on their way. */
const GAP_MS = 105;

/** Sites of any workspace may be on the property. It is hashed, since its counter outlives an erased one by a day. */
const bucketOf = (property: string): string => `inspections:${createHash('sha256').update(property).digest('hex')}`;

const todayOf = (bucket: string): string => `${bucket}:${dateIn(PACIFIC, Date.now())}`;

async function addOne(db: Database, bucket: string, max: number): Promise<boolean> {
  const added = await db
    .insert(rateLimits)
    .values({ bucket, count: 1, resetsAt: new Date(nextPacificMidnight(Date.now()).getTime() + HOUR_MS) })
    .onConflictDoUpdate({
      target: rateLimits.bucket,
      set: { count: sql`${rateLimits.count} + 1` },
      setWhere: sql`${rateLimits.count} < ${max}`,
    })
    .returning();
  return added.length > 0;
}

async function countOf(bucket: string): Promise<number> {
  const [row] = await database().select().from(rateLimits).where(eq(rateLimits.bucket, bucket));
  return row?.count ?? 0;
}

async function takeBack(db: Database, bucket: string): Promise<void> {
  await db
    .update(rateLimits)
    .set({ count: sql`greatest(${rateLimits.count} - 1, 0)` })
    .where(eq(rateLimits.bucket, bucket));
}

/** One site's use of its property's URL Inspection quota. All is counted in Postgres, so it holds across workers. */
export class InspectionQuota {
  private readonly bucket: string;
  private share?: Promise<number>;

  constructor(
    private readonly siteId: string,
    private readonly property: string,
  ) {
    this.bucket = bucketOf(property);
  }

  private get ownBucket(): string {
    return todayOf(`${this.bucket}:${this.siteId}`);
  }

  private async loadShare(): Promise<number> {
    const others = await database()
      .select({ pages: indexStates.pageCount })
      .from(siteSources)
      .leftJoin(indexStates, eq(indexStates.siteId, siteSources.siteId))
      .where(
        and(
          eq(siteSources.kind, 'searchConsole'),
          eq(siteSources.property, this.property),
          isNotNull(siteSources.connectionId),
          ne(siteSources.siteId, this.siteId),
        ),
      );
    return routineShare(others.map(({ pages }) => pages));
  }

  /** Waits for the property's next turn, and counts one inspection. False where the day has none left for this urgency. */
  async spend(urgency: Urgency, signal: AbortSignal): Promise<boolean> {
    const share = urgency === 'routine' ? await (this.share ??= this.loadShare()) : null;
    await takeTurn(this.bucket, GAP_MS, signal);
    const [shared, own] = [todayOf(this.bucket), this.ownBucket];
    return transaction(async (tx) => {
      if (!(await addOne(tx, shared, ceilings[urgency]))) return false;
      if (share === null || (await addOne(tx, own, share))) return true;
      await takeBack(tx, shared);
      return false;
    });
  }

  /** An account that Google turns away has used nothing, and must not drain the quota of those who have access. */
  refund(): Promise<void> {
    return takeBack(database(), todayOf(this.bucket));
  }

  async left(urgency: Urgency): Promise<number> {
    const ofProperty = ceilings[urgency] - (await countOf(todayOf(this.bucket)));
    const ofSite = urgency === 'routine' ? (await this.loadShare()) - (await countOf(this.ownBucket)) : Infinity;
    return Math.max(0, Math.min(ofProperty, ofSite));
  }

  /** Other tools spend the same quota unseen. Once Google says that it is gone, nobody asks for an hour. */
  async holdBack(): Promise<Date> {
    const resetsAt = new Date(Date.now() + HOUR_MS);
    await database()
      .insert(rateLimits)
      .values({ bucket: `${this.bucket}:held`, count: 1, resetsAt })
      .onConflictDoUpdate({ target: rateLimits.bucket, set: { resetsAt } });
    return resetsAt;
  }

  async heldUntil(): Promise<Date | null> {
    const [hold] = await database()
      .select()
      .from(rateLimits)
      .where(and(eq(rateLimits.bucket, `${this.bucket}:held`), gt(rateLimits.resetsAt, new Date())));
    return hold?.resetsAt ?? null;
  }
}
