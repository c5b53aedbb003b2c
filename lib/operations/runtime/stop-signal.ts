import { OperatorError } from '@/lib/platform/operator-error';

/** Aborted by Ctrl-C or a request to terminate. Repeats are absorbed: npm and the terminal each send their own. */
export function stopSignal(): { signal: AbortSignal; stopped: Promise<void> } {
  const controller = new AbortController();
  const stopped = new Promise<void>((resolve) => controller.signal.addEventListener('abort', () => resolve()));
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => controller.abort());
  // Once the terminal or the parent is gone, writing to it fails, and that must not cut the clean-up short.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  return { signal: controller.signal, stopped };
}

/** Lets a command that is interrupted clean up, and end with these words. */
export async function untilStopped(words: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const { signal } = stopSignal();
  await work(signal).catch((error: unknown) => {
    throw signal.aborted ? new OperatorError(words) : error;
  });
}
