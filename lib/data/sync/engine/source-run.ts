import { and, eq, sql, type SQL } from 'drizzle-orm';
import type { PgUpdateSetSource } from 'drizzle-orm/pg-core';
import { database, transaction, type Database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { siteSources, type GoogleConnection, type SiteSource } from '@/db/schema/google';
import { sites, type Site } from '@/db/schema/sites';
import { lengthInDays } from '@/lib/analysis/periods';
import { scopeKey, scopeOf } from '@/lib/analysis/site-scope';
import { NameBook } from '@/lib/data/facts/name-book';
import { beginFactChange, removeSlices } from '@/lib/data/facts/remove-slices';
import { writeFacts } from '@/lib/data/facts/write-facts';
import { JobPause } from '@/lib/platform/queue/job-definition';
import { GoogleFailure } from '@/lib/services/google/failure';
import type { PageFilter } from '@/lib/services/google/search-console';
import type { Send } from '@/lib/services/google/session';
import { sessionFor } from '../connections/access';
import { hostsMeantBy, includeHosts } from '../narrowing/chosen-domain';
import { accountOf, explain, withWait } from '../problems';
import { rulesOf } from '../rules';
import { everSyncedBy } from '../source-kinds';
import { openAnalyticsFeed } from './analytics-feed';
import type { Feed, PulledDataset } from './feed';
import { nextStep, planDays, type Plan, type SyncRequest } from './plan';
import { openSearchFeed } from './search-feed';
import { loadStoredDays, sparingStoredDays } from './stored-days';

const outdatingAll = { rulesSince: sql`now()` };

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
      await this.followRules();
      const send = sessionFor(this.connection, AbortSignal.any([signal, this.stopping.signal]));
      this.feed = await this.openFeed(send, request);
      const meant = hostsMeantBy(scopeOf(this.site), this.feed.hosts);
      if (meant.length > 0) {
        await includeHosts(this.site, meant);
        throw new JobPause('Starting');
      }
      if (this.feed.pageFilters) await this.followFilters(this.feed.pageFilters);
      if (this.feed.currency && this.feed.available) await this.followCurrency(this.feed.currency);
      const { pulledAt, ...flaws } = await loadStoredDays(this.site, this.source);
      this.plan = planDays(this.feed, pulledAt, request, flaws);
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

  private async openFeed(send: Send, { range }: SyncRequest): Promise<Feed> {
    const { kind, property, pageFilters, progress } = this.source;
    const [firstOutdated] = (await loadStoredDays(this.site, this.source)).outdated;
    const scope = scopeOf(this.site);
    const { countedEvents } = this.site;
    if (kind === 'ga4')
      return openAnalyticsFeed(send, property, scope, { countedEvents, since: range?.start, firstOutdated });
    // The survey is costly, so only the first turn of a sync makes it.
    const knownFilters = (progress > 0 && pageFilters) || undefined;
    return openSearchFeed(send, property, scope, { knownFilters, firstOutdated });
  }

  /** Days from before there were any rules are told by their slices, so the first rules outdate nothing. */
  private async followRules(): Promise<void> {
    const [rules, earlier] = [rulesOf(this.site, this.source.kind), this.source.rules];
    if (rules !== earlier) await this.update({ rules, pageFilters: null, ...(earlier !== null && outdatingAll) });
  }

  /** Filtered days count impressions differently, and must not stand beside unfiltered ones. */
  private async followFilters(pageFilters: PageFilter[]): Promise<void> {
    const earlier = this.source.pageFilters ?? pageFilters;
    const countsOtherwise = (earlier.length === 0) !== (pageFilters.length === 0);
    await this.update({ pageFilters, ...(countsOtherwise && outdatingAll) });
  }

  /** GA4 converts its whole history to a new currency. Until a stored day has followed, its revenue is unknown. */
  private async followCurrency(currency: string): Promise<void> {
    if (currency === this.site.currency) return;
    await transaction(async (tx) => {
      await beginFactChange(tx, this.site);
      await tx.update(sites).set({ currency }).where(eq(sites.id, this.site.id));
      if (this.site.currency === null) return;
      const ofSource = and(eq(slices.siteKey, this.site.key), everSyncedBy('ga4'));
      await tx.update(slices).set({ hasRevenue: false }).where(ofSource);
      await this.update(outdatingAll, tx);
    });
  }

  /** Matches the source only while it is what this run took it for. */
  private get unchanged(): SQL | undefined {
    const { siteId, kind, property, rules } = this.source;
    return and(
      eq(siteSources.siteId, siteId),
      eq(siteSources.kind, kind),
      eq(siteSources.property, property),
      eq(siteSources.connectionId, this.connection.id),
      sql`${siteSources.rules} is not distinct from ${rules}`,
    );
  }

  private async update(change: PgUpdateSetSource<typeof siteSources>, db: Database = database()): Promise<void> {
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
      if (storedProperty !== property) await removeSlices(tx, this.site, everSyncedBy(kind));
      const provenance = { origin: 'sync', narrowedTo: scopeKey(this.site) } as const;
      for (const dataset of datasets)
        await writeFacts(
          tx,
          this.site,
          { ...(await sparingStoredDays(tx, this.site, dataset)), ...provenance },
          this.names,
        );
    });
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
