import { log } from '@/lib/platform/log';
import type { WebSource } from '../claude-search';

export interface Question {
  prompt: string;
  /** Who is asking, in a sentence. */
  persona?: string;
  country: string | null;
  signal: AbortSignal;
}

export interface Reply {
  text: string;
  model: string;
  /** Null where no search lies behind the answer, so that its sources are unknown. */
  citations: WebSource[] | null;
}

/** `isOutage` marks a failure that the next question would meet too. */
export type EngineAnswer = { ok: true; value: Reply } | { ok: false; reason: string; isOutage: boolean };

export const TIMEOUT_MS = 120_000;

export function noAnswer(reason: string): EngineAnswer {
  return { ok: false, reason, isOutage: false };
}

/** The SDK's own message may repeat the key, so it goes only to the log, which redacts it. */
export function callFailure(error: unknown, vendor: string, setting: string): EngineAnswer {
  const { status, message, error: body } = error as { status?: number; message?: string; error?: unknown };
  log('warn', `A call to ${vendor} failed`, { status, vendorMessage: message });
  // An empty balance shares its status with a wrong key or a rate limit.
  if (status === 402 || JSON.stringify(body ?? '').includes('insufficient_quota'))
    return { ok: false, reason: `the ${vendor} account has no credit left`, isOutage: true };
  const reasons: Record<number, string> = {
    401: `${vendor} refused the key in ${setting}_API_KEY`,
    403: `${vendor} refused the key in ${setting}_API_KEY`,
    404: `${vendor} does not know the model in ${setting}_MODEL`,
    429: `the ${vendor} account is over its rate or spending limit`,
  };
  const reason = status
    ? (reasons[status] ?? `${vendor} answered with an error (${status})`)
    : `${vendor} gave no readable reply in time`;
  return { ok: false, reason, isOutage: true };
}
