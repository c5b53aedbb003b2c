import { takeTurn } from '@/lib/platform/take-turn';

/** At most 14 in any second, which leaves room under 16 for requests that bunch up on their way. */
const GAP_MS = 72;

/** The spacing at which Search Console is reported to stop objecting to bursts. */
const GENTLE_GAP_MS = 250;

export async function pace(connectionId: string, gently: boolean, signal: AbortSignal): Promise<void> {
  if (gently) await takeTurn(`google:${connectionId}`, GENTLE_GAP_MS, signal);
  await takeTurn('google', GAP_MS, signal);
}
