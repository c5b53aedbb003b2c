import path from 'node:path';
import type { Worker } from 'node:worker_threads';
import { AppError, type ErrorBody, type ErrorCode } from './errors';

export interface ThreadCall {
  name: string;
  args: unknown[];
}

export type ThreadAnswer = { id: number } & ({ result: unknown } | { refusal: ErrorBody } | { failure: Error });

interface Waiting extends PromiseWithResolvers<unknown> {
  call: ThreadCall;
}

interface Thread {
  worker: Worker;
  running: Map<number, Waiting>;
}

const THREADS = 2;
/** Each holds a database connection, and may hold hundreds of megabytes on a large site. */
const CALLS_PER_THREAD = 3;
const MAX_HEAP_MB = 2048;

// Kept on globalThis because Next.js loads a module once per route bundle.
const shared = globalThis as { pagetideThreads?: { threads: Thread[]; queue: Waiting[]; lastId: number } };
const pool = (shared.pagetideThreads ??= { threads: [], queue: [], lastId: 0 });

function startThread(): Thread {
  // Reached at run time, so that the bundler leaves the thread's code alone.
  const { Worker: NodeWorker } = process.getBuiltinModule('node:worker_threads');
  const { NEXT_RUNTIME, ...env } = process.env;
  const worker = new NodeWorker(path.join(/* turbopackIgnore: true */ process.cwd(), 'bin/launch/compute-thread.mjs'), {
    env,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  });
  const thread: Thread = { worker, running: new Map() };
  let cause: unknown;
  worker.on('message', (answer: ThreadAnswer) => {
    const { resolve, reject } = thread.running.get(answer.id)!;
    thread.running.delete(answer.id);
    if ('result' in answer) resolve(answer.result);
    else if ('failure' in answer) reject(answer.failure);
    else reject(new AppError(answer.refusal.code as ErrorCode, answer.refusal.message, answer.refusal.details));
    dispatch();
  });
  worker.on('error', (error) => (cause = error));
  worker.on('exit', () => {
    pool.threads = pool.threads.filter((other) => other !== thread);
    for (const { reject } of thread.running.values()) reject(new Error('A compute thread stopped.', { cause }));
    dispatch();
  });
  worker.unref();
  pool.threads.push(thread);
  return thread;
}

function dispatch(): void {
  while (pool.queue.length > 0) {
    const [idlest] = pool.threads.toSorted((a, b) => a.running.size - b.running.size);
    const thread = !idlest || (idlest.running.size > 0 && pool.threads.length < THREADS) ? startThread() : idlest;
    if (thread.running.size >= CALLS_PER_THREAD) return;
    const [waiting, id] = [pool.queue.shift()!, ++pool.lastId];
    try {
      thread.worker.postMessage({ id, ...waiting.call });
      thread.running.set(id, waiting);
    } catch (error) {
      waiting.reject(error);
    }
  }
}

/** A thread takes a second or two to load, which no request should wait for. */
export function startComputeThreads(): void {
  while (pool.threads.length < THREADS) startThread();
}

export function runOnThread(call: ThreadCall): Promise<unknown> {
  const waiting = { call, ...Promise.withResolvers() };
  pool.queue.push(waiting);
  dispatch();
  return waiting.promise;
}
