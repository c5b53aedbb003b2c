/** Next.js calls this once, as the web server starts. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== 'nodejs') return;
  (await import('@/lib/core/compute-threads')).startComputeThreads();
}
