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
  /** Null from an engine that does not search. */
  citations: WebSource[] | null;
}

/** `isOutage` marks a failure that the next question would meet too. */
export type EngineAnswer = { ok: true; value: Reply } | { ok: false; reason: string; isOutage: boolean };

export const TIMEOUT_MS = 120_000;

export function noAnswer(reason: string): EngineAnswer {
  return { ok: false, reason, isOutage: false };
}

/** Never the SDK's own message, which may repeat the key. */
export function callFailure(error: unknown, vendor: string, setting: string): EngineAnswer {
  const { status } = error as { status?: number };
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
