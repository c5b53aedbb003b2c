import { AsyncLocalStorage } from 'node:async_hooks';

export interface LogContext {
  requestId?: string;
  jobId?: string;
}

// Kept on globalThis because Next.js loads a module once per route bundle.
const shared = globalThis as { pagetideLogContext?: AsyncLocalStorage<LogContext> };

/** The ids that every log line of a request or a job carries. */
export const logContext = (shared.pagetideLogContext ??= new AsyncLocalStorage<LogContext>());
