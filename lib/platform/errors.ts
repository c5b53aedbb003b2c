export const statusByCode = {
  bad_input: 400,
  unauthenticated: 401,
  plan_limit: 402,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  last_owner: 409,
  workspace_changed: 409,
  conflict: 409,
  too_large: 413,
  rate_limited: 429,
  already_subscribed: 400,
  billing_not_set_up: 400,
  stripe_refused: 502,
  stripe_unavailable: 503,
  wordpress_refused: 400,
  wordpress_changed: 409,
  wordpress_unavailable: 502,
  engines_unavailable: 502,
  google_consent_expired: 400,
  google_key_rejected: 400,
  google_scope_missing: 400,
  google_access_lost: 400,
  google_api_disabled: 502,
  google_client_rejected: 502,
  google_refused: 502,
  google_unreachable: 502,
  google_unavailable: 502,
  google_quota: 503,
  google_rate_limited: 503,
} as const;

export type ErrorCode = keyof typeof statusByCode;

export interface ErrorBody {
  code: string;
  message: string;
  details?: unknown;
}

/** A failure that the user can understand and act on. Any other error stays opaque to them. */
export class AppError extends Error {
  readonly status: number;

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details?: unknown,
  ) {
    super(message);
    this.name = 'AppError';
    this.status = statusByCode[code];
  }

  /** By name, since pages and routes each get their own copy of this class from Next.js, yet share compute threads. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'AppError';
  }

  toBody(): ErrorBody {
    return { code: this.code, message: this.message, details: this.details };
  }
}

export const internalError: ErrorBody = {
  code: 'internal',
  message: 'Something went wrong on our side. Try again; the server log has the details.',
};

/** Absent and "another workspace's" get the same answer, so that ids cannot be probed. */
export function notFound(thing: string): AppError {
  return new AppError('not_found', `${thing} not found.`);
}
