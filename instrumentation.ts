/** Next.js calls this once, as the web server starts. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== 'nodejs') return;
  // In development, Next.js's own messages about the source are worth more as they are.
  if (process.env.NODE_ENV === 'production') (await import('@/lib/platform/log')).captureConsole();
  (await import('@/lib/operations/runtime/watch-requests')).watchRequests();
  (await import('@/lib/platform/compute-threads')).startComputeThreads();
}
