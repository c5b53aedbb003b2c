import { and, asc, countDistinct, desc, eq, max, min } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { googleConnections, siteSources, type GoogleConnection, type SiteSource } from '@/db/schema/google';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import { siteVerb } from '@/lib/platform/verb';
import { pendingSetup, type SourceKind } from '@/lib/services/google/oauth';
import { describeFilterData, type FilterDataView } from '../filter-data/describe-filter-data';
import { problemWith, type Problem } from '../problems';
import { isOpenSync } from '../queue-sync';
import { isOutdated, rulesOf } from '../rules';
import { sourceKinds, syncedBy, syncedDays } from '../source-kinds';

export interface SourceView {
  kind: SourceKind;
  label: string;
  property: string;
  /** Null where syncing has stopped. */
  connection: { id: string; email: string; pullOnce: boolean } | null;
  /** The first and last day synced. */
  period: Period | null;
  /**
   * Days that were pulled by earlier rules for hosts, parameters, key events or revenue. With `isPending` a sync has yet to reach them.
   * Without it they stay as they are: Google no longer has them, or syncing has stopped.
   */
  outdated: (Period & { days: number; isPending: boolean }) | null;
  /** Figures by country, device and channel, and other types of search. They follow each sync. */
  filterData: FilterDataView;
  /** When a sync last ran to its end. */
  syncedAt: string | null;
  problem: Problem | null;
}

export interface SourcesView {
  /** Present while the operator has set no OAuth client. */
  setup: { redirectUri: string } | null;
  /** Whether the workspace has any Google account to choose properties from. */
  hasAccounts: boolean;
  sources: SourceView[];
  /** The sync that is under way. */
  jobId: string | null;
}

export interface LoadedSource {
  source: SiteSource;
  connection: GoogleConnection | null;
}

export function loadSources(siteId: string): Promise<LoadedSource[]> {
  return database()
    .select({ source: siteSources, connection: googleConnections })
    .from(siteSources)
    .leftJoin(googleConnections, eq(googleConnections.id, siteSources.connectionId))
    .where(eq(siteSources.siteId, siteId))
    .orderBy(desc(siteSources.kind));
}

async function outdatedDays(site: Site, source: SiteSource): Promise<SourceView['outdated']> {
  const [found] = await database()
    .select({ start: min(slices.start), end: max(slices.end), days: countDistinct(slices.start) })
    .from(slices)
    .where(and(eq(slices.siteKey, site.key), syncedBy(source.kind), isOutdated(site, source)));
  const isUnfinished = source.rules !== rulesOf(site, source.kind) || source.progress < 1 || source.problem !== null;
  const isPending = source.connectionId !== null && isUnfinished;
  return found?.start && found.end ? { start: found.start, end: found.end, days: found.days, isPending } : null;
}

async function toView(site: Site, { source, connection }: LoadedSource): Promise<SourceView> {
  const [span] = await database()
    .select({ start: min(slices.start), end: max(slices.end) })
    .from(slices)
    .where(syncedDays(site.key, source.kind));
  const hasOwnDays = source.storedProperty === source.property;
  return {
    kind: source.kind,
    label: sourceKinds[source.kind].label,
    property: source.property,
    connection: connection && { id: connection.id, email: connection.email, pullOnce: connection.pullOnce },
    period: hasOwnDays && span?.start && span.end ? { start: span.start, end: span.end } : null,
    outdated: hasOwnDays ? await outdatedDays(site, source) : null,
    filterData: await describeFilterData(site, source),
    syncedAt: source.syncedAt?.toISOString() ?? null,
    problem: (connection && problemWith(connection)) ?? (source.problem as Problem | null),
  };
}

export const getSources = siteVerb({
  access: 'team',
  input: z.object({}),
  async run(_input, { site }): Promise<SourcesView> {
    // The job is read first: one that ends in between is then followed to its end, and its outcome is not missed.
    const [job] = await database()
      .select({ id: jobs.id })
      .from(jobs)
      .where(and(eq(jobs.siteId, site.id), isOpenSync))
      .orderBy(asc(jobs.createdAt))
      .limit(1);
    const sources = await Promise.all((await loadSources(site.id)).map((loaded) => toView(site, loaded)));
    const accounts = await database().$count(googleConnections, eq(googleConnections.workspaceId, site.workspaceId));
    return { setup: pendingSetup(), hasAccounts: accounts > 0, sources, jobId: job?.id ?? null };
  },
});
