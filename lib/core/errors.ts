const statusByCode = {
  bad_input: 400,
  unauthenticated: 401,
  plan_limit: 402,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  too_large: 413,
  rate_limited: 429,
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
