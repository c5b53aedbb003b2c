import type { z } from 'zod';
import { AppError } from '@/lib/platform/errors';
import { settings } from '@/lib/platform/settings';
import { askClaude, type ClaudeAnswer, type ClaudeRequest } from '@/lib/services/claude';
import { refundCredits, reserveCredits, settleCredits, type Charge, type Reservation } from './credits';

/** With too few credits, a feature that has no fallback throws `refusal`, the 402. The others show `reason`. */
export type MeteredAnswer<Value> =
  ClaudeAnswer<Value> | { ok: false; failure: 'no_credits'; reason: string; refusal: AppError };

/**
 * One charge for one result, however many calls to Claude `work` makes for it. The credits are reserved first and
 * returned unless it answers `ok`. With too few, `work` never runs.
 */
export async function withCredits<Value>(
  charge: Charge,
  work: () => Promise<ClaudeAnswer<Value>>,
): Promise<MeteredAnswer<Value>> {
  // No model will be called, and the missing key is the reason to give.
  if (!settings().ANTHROPIC_API_KEY) return work();
  let reservation: Reservation;
  try {
    reservation = await reserveCredits(charge);
  } catch (refusal) {
    if (!(refusal instanceof AppError)) throw refusal;
    return { ok: false, failure: 'no_credits', reason: 'too few of this month’s AI credits are left', refusal };
  }
  let answer: ClaudeAnswer<Value> | undefined;
  try {
    return (answer = await work());
  } finally {
    await (answer?.ok ? settleCredits(reservation) : refundCredits(reservation));
  }
}

/** One structured answer, paid for. */
export function askClaudeMetered<Schema extends z.ZodType>(
  charge: Charge,
  request: ClaudeRequest<Schema>,
): Promise<MeteredAnswer<z.output<Schema>>> {
  return withCredits(charge, () => askClaude(request));
}
