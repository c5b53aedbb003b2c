export type FailureKind =
  | 'burst'
  | 'load_quota'
  | 'hourly_quota'
  | 'daily_quota'
  | 'token_rejected'
  | 'consent_expired'
  | 'client_rejected'
  | 'key_rejected'
  | 'clock_wrong'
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
    /** The HTTP status, where Google answered. */
    readonly status?: number,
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
  response?: {
    status: number;
    headers: Headers;
    data?: string | { error?: string | ApiError; error_description?: string };
  };
}

const MAX_MESSAGE_LENGTH = 500;

/** Google's words, made fit to store and show. */
export function quotable(said: string): string {
  return said.replaceAll('\0', '').slice(0, MAX_MESSAGE_LENGTH).toWellFormed();
}

/** The detailed reason is often what tells an organisation's policy from a missing permission. */
function wordsOf(status: number, { message = `HTTP ${status}`, details = [] }: ApiError): string {
  const reason = details.find((detail) => detail.reason)?.reason;
  return reason ? `${message} (${reason})` : message;
}

/** Google's front end, or a proxy, refuses with a web page. */
function textOf(page: string): string {
  return page
    .slice(0, 20_000)
    .replace(/<(style|script)\b[^]*?<\/\1>|<[^<>]*>/gi, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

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
  const { status, data, headers } = response;
  const { error: body = {}, error_description: detail } =
    typeof data === 'string' ? { error: { message: (status === 403 && textOf(data)) || undefined } } : (data ?? {});
  const [kind, said] =
    typeof body === 'string'
      ? [oauthKind(status, body), detail ? `${body}: ${detail}` : body]
      : [apiKind(status, body), wordsOf(status, body)];
  const retryAfter = Number(headers.get('retry-after'));
  return new GoogleFailure(kind, quotable(said), retryAfter > 0 ? Math.min(retryAfter, 86_400) : undefined, status);
}
