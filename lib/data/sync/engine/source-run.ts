import { and, eq, inArray, type SQL } from 'drizzle-orm';
import { database, transaction, type Database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { siteSources, type GoogleConnection, type SiteSource } from '@/db/schema/google';
import type { Site } from '@/db/schema/sites';
import { lengthInDays, type Period } from '@/lib/analysis/periods';
import { NameBook } from '@/lib/data/facts/name-book';
import { beginFactChange, removeSlices } from '@/lib/data/facts/remove-slices';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { JobPause } from '@/lib/platform/queue/job-definition';
import { GoogleFailure } from '@/lib/services/google/failure';
import { sessionFor } from '../connections/access';
import { accountOf, explain, withWait } from '../problems';
import { syncedBy, syncedDays } from '../source-kinds';
import { openAnalyticsFeed } from './analytics-feed';
import type { Feed, PulledDataset } from './feed';
import { nextStep, planDays, type Plan, type SyncRequest } from './plan';
import { openSearchFeed } from './search-feed';

/** One source's share of one turn. A failure at Google ends it and is recorded on the source; it is not thrown. */
export class SourceRun {
  private feed: Feed | null = null;
  private plan: Plan = { due: [], done: 0 };
  private readonly stopping = new AbortController();
  /** Any failure to store ends the run, and this with it. */
  private readonly names: NameBook;
  hasFailed = false;

  constructor(
    private readonly site: Site,
    public source: SiteSource,
    private readonly connection: GoogleConnection,
  ) {
    this.names = new NameBook(site);
  }

  /** The newest day still to pull. */
  get nextDay(): string | undefined {
    return this.hasFailed ? undefined : this.plan.due[0];
  }

  get lastFinishedDay(): string | undefined {
    return this.feed?.available?.end;
  }

  open(request: SyncRequest, signal: AbortSignal): Promise<void> {
    return this.recordingFailure(async () => {
      const { kind, property, storedProperty } = this.source;
      const send = sessionFor(this.connection, AbortSignal.any([signal, this.stopping.signal]));
      this.feed = await (kind === 'ga4'
        ? openAnalyticsFeed(send, property, request.range)
        : openSearchFeed(send, property));
      const stored = await database()
        .select({ day: slices.start, pulledAt: slices.createdAt, notes: slices.notes })
        .from(slices)
        .where(syncedDays(this.site.key, kind));
      const own = storedProperty === property ? stored : [];
      const incomplete = own.filter(({ notes }) => notes.some(({ code }) => code === 'not_served'));
      const pulledAt = new Map(own.map(({ day, pulledAt }) => [day, pulledAt]));
      this.plan = planDays(this.feed, pulledAt, request, new Set(incomplete.map(({ day }) => day)));
      if (this.nextDay === undefined)
        await this.update({ progress: 1, syncedAt: new Date(), problem: null, strikes: 0 });
    });
  }

  /** Pulls the next days and stores all their datasets together, so that no report sees a part of a day. */
  step(): Promise<void> {
    return this.recordingFailure(async () => {
      const days = nextStep(this.plan.due, this.feed!.weights);
      const datasets = await this.feed!.pull(days);
      this.plan = { due: this.plan.due.slice(lengthInDays(days)), done: this.plan.done + lengthInDays(days) };
      await this.store(datasets);
    });
  }

  /** Drops the requests that are still on their way. */
  close(): void {
    this.stopping.abort();
  }

  /** Matches the source only while it is what this run took it for. */
  private get unchanged(): SQL | undefined {
    const { siteId, kind, property } = this.source;
    return and(
      eq(siteSources.siteId, siteId),
      eq(siteSources.kind, kind),
      eq(siteSources.property, property),
      eq(siteSources.connectionId, this.connection.id),
    );
  }

  private async update(change: Partial<SiteSource>, db: Database = database()): Promise<void> {
    const [updated] = await db.update(siteSources).set(change).where(this.unchanged).returning();
    if (!updated) throw new JobPause('The site’s properties have changed');
    this.source = updated;
  }

  private store(datasets: PulledDataset[]): Promise<void> {
    const { due, done } = this.plan;
    const { kind, property, storedProperty } = this.source;
    return transaction(async (tx) => {
      // The site is locked before its source, in the order that deleting either takes.
      await beginFactChange(tx, this.site);
      const progress = { progress: done / (done + due.length), ...(due.length === 0 && { syncedAt: new Date() }) };
      await this.update({ storedProperty: property, problem: null, strikes: 0, ...progress }, tx);
      if (storedProperty !== property) await removeSlices(tx, this.site, syncedBy(kind));
      for (const dataset of datasets)
        await writeFacts(tx, this.site, { ...(await this.sparingStoredDays(tx, dataset)), origin: 'sync' }, this.names);
    });
  }

  private async sparingStoredDays(db: Database, { cutDays, ...pulled }: PulledDataset): Promise<PulledDataset> {
    if (!cutDays?.length) return pulled;
    const isSame = and(
      eq(slices.siteKey, this.site.key),
      eq(slices.origin, 'sync'),
      eq(slices.dataset, pulled.dataset),
    );
    const stored = await db
      .select({ day: slices.start })
      .from(slices)
      .where(and(isSame, inArray(slices.start, cutDays)));
    const isNew = ({ start }: Period): boolean => !stored.some(({ day }) => day === start);
    return { ...pulled, rows: Iterator.from(pulled.rows).filter(isNew), covers: pulled.covers?.filter(isNew) };
  }

  private async recordingFailure(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof GoogleFailure)) throw error;
      this.close();
      this.hasFailed = true;
      const { kind, property, problem: earlier } = this.source;
      const problem = explain(error, { kind, property, ...accountOf(this.connection) });
      const strikes = earlier?.code === problem.code ? this.source.strikes : 0;
      await this.update({ problem: withWait(problem, error, strikes), strikes: strikes + 1 });
    }
  }
}
