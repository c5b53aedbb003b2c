import { eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import { formatDate } from '@/lib/analysis/format';
import { addDays } from '@/lib/analysis/periods';
import { AppError } from '@/lib/platform/errors';
import { findSite } from '@/lib/platform/verb';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { forgetSpentConnections } from '../connections/disconnect';
import { queueFilterSync } from '../filter-data/queue-filter-sync';
import { isReady, type Problem } from '../problems';
import { syncPayload } from '../queue-sync';
import { rulesOf } from '../rules';
import { sourceKinds } from '../source-kinds';
import { loadSources } from '../sources/get-sources';
import { RECENT_DAYS, type SyncRequest } from './plan';
import { SourceRun } from './source-run';
import { withRoomForStep } from './step-room';
import { TURN_MS } from './turns';

/** What follows from new days. */
export interface AfterSync {
  /** The recent days are in, while older ones are still being pulled. */
  midway: (site: Site) => Promise<unknown>;
  /** Answers with the analysis job, if there is one. */
  atEnd: (site: Site, syncId: string) => Promise<string | null>;
}

/** The sources advance together, newest day first. */
function nextRun(runs: SourceRun[]): SourceRun | undefined {
  return runs.filter((run) => run.nextDay).sort((a, b) => b.nextDay!.localeCompare(a.nextDay!))[0];
}

/** Reports end on the day that both sources have, so the one that is a few days ahead must reach that much further back. */
function lacksRecentDays(runs: SourceRun[]): boolean {
  const ends = runs.flatMap((run) => run.lastFinishedDay ?? []).sort();
  return runs.some(({ nextDay, lastFinishedDay }) => {
    if (!nextDay || !lastFinishedDay) return false;
    const reportEnd = ends.find((end) => end >= addDays(lastFinishedDay, -7))!;
    return nextDay > addDays(reportEnd, -RECENT_DAYS);
  });
}

/** Pulls until nothing is left that can be pulled now. Answers with the runs that reached their end. */
async function takeTurn(
  site: Site,
  request: SyncRequest,
  { signal, reportProgress }: JobContext,
  after: AfterSync,
): Promise<SourceRun[]> {
  const runs = (await loadSources(site.id)).flatMap(({ source, connection }) =>
    connection ? [new SourceRun(site, source, connection)] : [],
  );
  const ready = runs.filter(({ source }) => isReady(source.problem));
  try {
    for (const run of ready) await run.open(request, signal);
    const turnEnd = Date.now() + TURN_MS;
    for (let run = nextRun(ready); run; run = nextRun(ready)) {
      const message = `Pulling ${sourceKinds[run.source.kind].label}, back to ${formatDate(run.nextDay!)}`;
      await reportProgress(runs.reduce((sum, { source }) => sum + source.progress, 0) / runs.length, message);
      if (Date.now() > turnEnd) throw new JobPause(message);
      const wasIncomplete = lacksRecentDays(ready);
      await withRoomForStep(() => run.step());
      const isUsable = wasIncomplete && !run.hasFailed && !lacksRecentDays(ready);
      if (isUsable && nextRun(ready)) await after.midway(site);
    }
    return ready.filter((run) => !run.hasFailed);
  } finally {
    for (const run of runs) run.close();
  }
}

/** One turn of a sync job. It throws a JobPause to ask for another. */
export async function runSync(context: JobContext, after: AfterSync): Promise<{ analysisJobId: string | null }> {
  const { jobId, actor, siteId, payload } = context;
  const site = await findSite(actor, siteId ?? '');
  const [job] = await database().select({ requestedAt: jobs.createdAt }).from(jobs).where(eq(jobs.id, jobId));
  const finished = await takeTurn(site, { ...job!, ...syncPayload.parse(payload) }, context, after);

  // Read again, because a user may have changed the site or its properties, or asked for another try during the turn.
  const [now, sources] = [await findSite(actor, site.id), (await loadSources(site.id)).map(({ source }) => source)];
  if (sources.some(({ kind }) => rulesOf(now, kind) !== rulesOf(site, kind))) throw new JobPause('Starting');
  const left = sources
    .filter(({ connectionId }) => connectionId)
    .filter(
      ({ kind, property }) => !finished.some(({ source }) => source.kind === kind && source.property === property),
    );
  if (left.some(({ problem }) => isReady(problem))) throw new JobPause('Starting');
  const problems = left.map(({ problem }) => problem as Problem);
  const [soonest] = problems.filter(({ until }) => until).sort((a, b) => a.until!.localeCompare(b.until!));
  if (soonest) throw new JobPause(soonest.message, new Date(soonest.until!));

  const analysisJobId = finished.length > 0 ? await after.atEnd(site, jobId) : null;
  if (finished.length > 0) await queueFilterSync(site, jobId);
  await forgetSpentConnections(jobId);
  if (problems[0]) throw new AppError(problems[0].code, [...new Set(problems.map(({ message }) => message))].join(' '));
  if (finished.length === 0)
    throw new AppError('bad_input', 'The sync was stopped: this site is no longer connected to Google.');
  return { analysisJobId };
}
