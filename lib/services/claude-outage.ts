import Anthropic from '@anthropic-ai/sdk';
import { log } from '@/lib/platform/log';
import { redact } from '@/lib/platform/redact';

export interface ClaudeOutage {
  ok: false;
  failure: 'unavailable';
  /** Ours, fit to show to any user. */
  reason: string;
  /** Anthropic's own message, without secrets. It may speak of the account, so only the operator should see it. */
  detail?: string;
}

const MAX_DETAIL_LENGTH = 500;

function reasonOf(error: unknown): string {
  if (error instanceof Anthropic.APIUserAbortError || error instanceof Anthropic.APIConnectionTimeoutError)
    return 'Claude did not answer in time';
  if (!(error instanceof Anthropic.APIError) || error instanceof Anthropic.APIConnectionError)
    return 'Claude could not be reached';
  // An error in the middle of a stream has a type and no status.
  const { status, type, errorCode, apiMessage } = error;
  // An empty balance and the account's own limit are plain 400s with no code, so only their words tell them apart.
  if (status === 402 || type === 'billing_error' || /credit balance/i.test(apiMessage ?? ''))
    return 'the Anthropic account has no credit left';
  if (errorCode?.endsWith('spend_limit_reached') || /API usage limit/i.test(apiMessage ?? ''))
    return 'the Anthropic account has reached its spending limit';
  if (errorCode === 'organization_on_hold') return 'the Anthropic account is on hold';
  if (status === 401 || status === 403) return 'Anthropic refused the key in ANTHROPIC_API_KEY';
  if (status === 404) return 'Anthropic does not know the model in ANTHROPIC_MODEL';
  if (status === 429 || type === 'rate_limit_error') return 'the Anthropic account is over its rate limit';
  if (status === 529 || type === 'overloaded_error') return 'Anthropic is overloaded (529)';
  return `Anthropic answered with an error (${status ?? 'midway'})`;
}

/** Names the cause of a failed call, and logs what Anthropic said. */
export function claudeOutage(error: unknown): ClaudeOutage {
  const reason = reasonOf(error);
  const refusal = error instanceof Anthropic.APIError ? error : undefined;
  const said = refusal?.apiMessage;
  const detail = typeof said === 'string' ? redact(said).slice(0, MAX_DETAIL_LENGTH) : undefined;
  log('warn', `A call to Claude failed: ${reason}`, {
    status: refusal?.status,
    vendorMessage: detail ?? String(error),
    vendorRequestId: refusal?.requestID ?? undefined,
  });
  return { ok: false, failure: 'unavailable', reason, detail };
}
