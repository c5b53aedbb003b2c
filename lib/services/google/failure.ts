export type FailureKind =
  | 'burst'
  | 'load_quota'
  | 'hourly_quota'
  | 'daily_quota'
  | 'token_rejected'
  | 'consent_expired'
  | 'client_rejected'
  | 'scope_missing'
  | 'api_disabled'
  | 'access_lost'
  | 'outage'
  | 'network'
  | 'refused';

/** Why a call to Google failed. It keeps nothing of the SDK's error, whose request holds the tokens. */
export class GoogleFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
    this.name = 'GoogleFailure';
  }
}

interface ApiError {
  message?: string;
  status?: string;
  errors?: { reason?: string }[];
  details?: { reason?: string }[];
}

interface SdkError {
  code?: unknown;
  response?: { status: number; headers: Headers; data?: { error?: string | ApiError; error_description?: string } };
}

const MAX_MESSAGE_LENGTH = 500;

function quotaKind(message: string, reasons: string): FailureKind {
  if (/dailyLimitExceeded/.test(reasons) || /per day|daily/i.test(message)) return 'daily_quota';
  if (/load quota/i.test(message)) return 'load_quota';
  return /per hour|hourly|Exhausted (?!concurrent)/i.test(message) ? 'hourly_quota' : 'burst';
}

/** Quota, a missing scope, a disabled API and lost access all arrive as 403, so the reasons decide. */
function apiKind(status: number, { message = '', status: name, errors = [], details = [] }: ApiError): FailureKind {
  const reasons = [name, ...[...errors, ...details].map(({ reason }) => reason)].join(' ');
  if (status === 401) return 'token_rejected';
  if (status >= 500) return 'outage';
  if (/accessNotConfigured|SERVICE_DISABLED/.test(reasons) || /has not been used in project/.test(message))
    return 'api_disabled';
  if (/insufficientPermissions|SCOPE_INSUFFICIENT/.test(reasons) || /insufficient authentication scopes/.test(message))
    return 'scope_missing';
  if (
    status === 429 ||
    /quotaExceeded|limit_?exceeded|RESOURCE_EXHAUSTED/i.test(reasons) ||
    /quota exceeded/i.test(message)
  )
    return quotaKind(message, reasons);
  return status === 403 || status === 404 ? 'access_lost' : 'refused';
}

/** The token endpoint names its error with a string, where the APIs send an object. */
function oauthKind(status: number, error: string): FailureKind {
  if (/^(invalid_grant|admin_policy_enforced|access_denied)$/.test(error)) return 'consent_expired';
  if (/_client$/.test(error)) return 'client_rejected';
  return apiKind(status, {});
}

export function toFailure(error: unknown): GoogleFailure {
  if (error instanceof GoogleFailure) return error;
  const { response, code } = error as SdkError;
  // The SDK's message for a failed request quotes its address, which for a revocation holds the token.
  if (!response) return new GoogleFailure('network', typeof code === 'string' ? code : 'no answer');
  const body = response.data?.error ?? {};
  const [kind, said] =
    typeof body === 'string'
      ? [oauthKind(response.status, body), body]
      : [apiKind(response.status, body), body.message ?? `HTTP ${response.status}`];
  const message = said.replaceAll('\0', '').slice(0, MAX_MESSAGE_LENGTH).toWellFormed();
  const retryAfter = Number(response.headers.get('retry-after'));
  return new GoogleFailure(kind, message, retryAfter > 0 ? Math.min(retryAfter, 86_400) : undefined);
}
