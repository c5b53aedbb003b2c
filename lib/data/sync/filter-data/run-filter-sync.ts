import { and, eq, ne } from 'drizzle-orm';
import { database } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import { formatDate } from '@/lib/analysis/format';
import { AppError } from '@/lib/platform/errors';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { findSite } from '@/lib/platform/verb';
import { forgetSpentConnections } from '../connections/disconnect';
import { withRoomForStep } from '../engine/step-room';
import { TURN_MS } from '../engine/turns';
import { isReady, type Problem } from '../problems';
import { isOpenSync } from '../queue-sync';
import { rulesOf } from '../rules';
import { loadSources } from '../sources/get-sources';
import { latestFilterJob, problemOf, saveState, type FilterJobState } from './filter-job';
import { FilterRun } from './filter-run';

/** A later sync has the first claim on the quota, and is followed by a job that takes over from this one. */
async function isOvertaken(site: Site, jobId: string, { syncId }: FilterJobState): Promise<boolean> {
  const laterSyncs = await database().$count(jobs, and(eq(jobs.siteId, site.id), isOpenSync, ne(jobs.id, syncId)));
  return laterSyncs > 0 || (await latestFilterJob(site.id))?.id !== jobId;
}

function nextRun(runs: FilterRun[]): FilterRun | undefined {
  return runs.filter((run) => run.nextDay).sort((a, b) => b.nextDay!.localeCompare(a.nextDay!))[0];
}

/** Pulls until nothing is left that can be pulled now. Answers with what keeps the rest from being pulled. */
async function takeTurn(site: Site, state: FilterJobState, context: JobContext): Promise<Problem[]> {
  const { jobId, signal, reportProgress } = context;
  const runs = (await loadSources(site.id)).flatMap(({ source, connection }) => {
    const isSynced =
      !source.problem && source.storedProperty === source.property && source.rules === rulesOf(site, source.kind);
    return connection && isSynced ? [new FilterRun(site, source, connection, state, signal)] : [];
  });
  try {
    for (const run of runs) if (isReady(state.troubles[run.source.kind]?.problem)) await run.open();
    const turnEnd = Date.now() + TURN_MS;
    for (let run = nextRun(runs); run; run = nextRun(runs)) {
      const daysLeft = runs.reduce((sum, each) => sum + each.daysLeft, 0);
      state.daysAtStart = Math.max(state.daysAtStart ?? 0, daysLeft);
      await saveState(jobId, state);
      if (await isOvertaken(site, jobId, state)) return [];
      const message = `Pulling the data for filters, back to ${formatDate(run.nextDay!)}`;
      await reportProgress(1 - daysLeft / state.daysAtStart, message);
      if (Date.now() > turnEnd) throw new JobPause(message);
      await withRoomForStep(() => run.step());
    }
    await saveState(jobId, state);
    return runs.flatMap(({ source }) => problemOf(state, source.kind) ?? []);
  } finally {
    for (const run of runs) run.close();
  }
}

/** One turn of the job that follows a sync with the data that only filters read. It throws a JobPause to ask for another. */
export async function runFilterSync(context: JobContext): Promise<void> {
  const { jobId, actor, siteId, payload } = context;
  const [site, state] = [await findSite(actor, siteId ?? ''), payload as FilterJobState];
  const problems = (await isOvertaken(site, jobId, state)) ? [] : await takeTurn(site, state, context);
  const [soonest] = problems.filter(({ until }) => until).sort((a, b) => a.until!.localeCompare(b.until!));
  if (soonest) throw new JobPause(soonest.message, new Date(soonest.until!));
  await forgetSpentConnections(jobId, state.syncId);
  if (problems[0]) throw new AppError(problems[0].code, [...new Set(problems.map(({ message }) => message))].join(' '));
}
