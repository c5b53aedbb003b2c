import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import { confinement } from '@/lib/platform/actor';
import { notFound, type ErrorBody } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb, workspaceVerb } from '@/lib/platform/verb';
import { jobKinds } from './boss';

export interface JobView {
  id: string;
  kind: string;
  siteId: string | null;
  status: 'queued' | 'running' | 'waiting' | 'done' | 'failed';
  /** From 0 to 1. */
  progress: number;
  message: string | null;
  waitingUntil: string | null;
  result: unknown;
  error: ErrorBody | null;
  createdAt: string;
}

function toJobView(job: typeof jobs.$inferSelect): JobView {
  const { id, kind, siteId, status, progress, message, result, error } = job;
  const waitingUntil = job.waitingUntil?.toISOString() ?? null;
  return {
    id,
    kind,
    siteId,
    status,
    progress,
    message,
    waitingUntil,
    result,
    error,
    createdAt: job.createdAt.toISOString(),
  };
}

export const getJob = workspaceVerb({
  access: 'team',
  confinable: true,
  input: z.object({ jobId: z.string() }),
  async run({ jobId }, { actor }): Promise<JobView> {
    const [job] = await database()
      .select()
      .from(jobs)
      .where(and(eq(jobs.id, idOf('Job', jobId)), eq(jobs.workspaceId, actor.workspaceId)));
    const siteIds = confinement(actor);
    if (!job || (siteIds && !siteIds.includes(job.siteId ?? ''))) throw notFound('Job');
    return toJobView(job);
  },
});

/** Newest first, so that a page opened midway can pick up the progress of what is running. */
export const listJobs = siteVerb({
  access: 'team',
  input: z.object({ kind: z.enum(jobKinds).optional(), ...listFields(20) }),
  async run(input, { site }): Promise<List<JobView>> {
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select()
      .from(jobs)
      .where(and(eq(jobs.siteId, site.id), input.kind && eq(jobs.kind, input.kind)))
      .orderBy(desc(jobs.createdAt))
      .limit(limit)
      .offset(offset);
    return toList(rows.map(toJobView), input);
  },
});
