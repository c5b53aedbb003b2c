import type { Actor } from '@/lib/platform/actor';

export type ReportProgress = (fraction: number, message: string) => Promise<void>;

export interface JobContext {
  jobId: string;
  actor: Actor;
  siteId: string | null;
  payload: unknown;
  /** Aborted when the worker is stopping or has lost the job to another. */
  signal: AbortSignal;
  reportProgress: ReportProgress;
}

export interface JobDefinition {
  /** How many run at once in one worker. A site never has two of one kind running. */
  concurrency: number;
  /** Must be safe to run again after a crash. Its answer becomes the job's `result`. */
  run: (context: JobContext) => Promise<unknown>;
}

/** Thrown by a job to give up its place and go on later. With `until` it shows as waiting; without, it rejoins the line. */
export class JobPause extends Error {
  constructor(
    message: string,
    readonly until?: Date,
  ) {
    super(message);
  }
}
