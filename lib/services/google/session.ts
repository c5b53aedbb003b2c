import { setTimeout as sleep } from 'node:timers/promises';
import { GoogleFailure, toFailure, type FailureKind } from './failure';
import type { Tokens } from './oauth';

export interface CallOptions {
  headers: Record<string, string>;
  retry: false;
  signal: AbortSignal;
}

/** Makes one SDK call, paced, with a fresh token, and again after a passing fault. It rejects with a GoogleFailure. */
export type Send = <Data>(call: (options: CallOptions) => Promise<{ data: Data }>) => Promise<Data>;

export interface SessionHooks {
  /** Resolves when the next request may leave. `gently` is true for a while after Google has objected to a burst. */
  pace: (gently: boolean) => Promise<void>;
  /** Gets the next tokens, and stores them. */
  renewed: (tokens: Tokens) => Promise<Tokens>;
  signal: AbortSignal;
}

const TIMEOUT_MS = 120_000;
const GENTLE_MS = 5000;

/** Milliseconds before each further attempt. Few for an outage: GA4 allows only ten server errors an hour. */
const retryDelays: Partial<Record<FailureKind, number[]>> = {
  burst: [1000, 2000, 4000],
  network: [300, 1500],
  outage: [500, 2000],
  token_rejected: [0, 0],
};

export function openSession(initial: Tokens, { pace, renewed, signal }: SessionHooks): Send {
  let tokens = initial;
  let renewal: Promise<void> | null = null;
  let gentleUntil = 0;

  async function renew(): Promise<void> {
    await pace(false);
    tokens = await renewed(tokens);
  }

  const attempt: Send = async (call) => {
    if (Date.now() >= tokens.renewAt) await (renewal ??= renew().finally(() => (renewal = null)));
    await pace(Date.now() < gentleUntil);
    const used = tokens;
    const headers = { authorization: `Bearer ${used.accessToken}` };
    const deadline = AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]);
    const { data } = await call({ headers, retry: false, signal: deadline }).catch((error: unknown) => {
      const failure = toFailure(error);
      if (failure.kind === 'token_rejected' && tokens === used) tokens = { ...used, renewAt: 0 };
      if (failure.kind === 'burst') gentleUntil = Date.now() + GENTLE_MS;
      throw failure;
    });
    // A proxy's error page or a cut-off body has no `rows` either, and must not be stored as a day without data.
    if (typeof data !== 'object' || data === null) throw new GoogleFailure('network', 'an answer that is not JSON');
    return data;
  };

  return async (call) => {
    const met: FailureKind[] = [];
    for (;;) {
      try {
        return await attempt(call);
      } catch (error) {
        signal.throwIfAborted();
        if (!(error instanceof GoogleFailure)) throw error;
        const delay = retryDelays[error.kind]?.[met.filter((kind) => kind === error.kind).length];
        met.push(error.kind);
        if (delay === undefined || error.retryAfterSeconds) throw error;
        await sleep(delay, undefined, { signal });
      }
    }
  };
}
