import { runOnThread } from './compute-threads';

type Task = (...args: never[]) => Promise<unknown>;

export const offLoopTasks = new Map<string, Task>();

/**
 * Work that would hold up other requests. The web server hands it to a compute thread, which finds it by name; a
 * worker or a command just runs it. Arguments and result must survive `structuredClone`.
 */
export function offLoop<Args extends unknown[], Result>(
  name: string,
  task: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  offLoopTasks.set(name, task as unknown as Task);
  // Next.js writes this value into its bundles. The thread loads our source afresh, and so does not see it.
  return process.env.NEXT_RUNTIME ? (...args) => runOnThread({ name, args }) as Promise<Result> : task;
}
