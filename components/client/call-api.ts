import type { ErrorBody } from '@/lib/platform/errors';

export class ApiError extends Error {
  constructor(readonly body: ErrorBody) {
    super(body.message);
  }
}

/** What `ErrorNotice` shows: a message, or the whole of a plan's refusal, so that it can offer the upgrade. */
export type Failure = string | ErrorBody;

export function failureOf(error: Error | ErrorBody): Failure {
  const body = error instanceof ApiError ? error.body : error;
  return 'code' in body && body.code === 'plan_limit' ? body : body.message;
}

export const unreachable: ErrorBody = {
  code: 'unreachable',
  message: 'Pagetide could not be reached. Check your connection and try again.',
};

/** Calls /api/v1 as the signed-in user. It rejects only with an ApiError, whose message is fit to show. */
export async function callApi<Answer = void>(
  method: 'GET' | 'POST' | 'PUT' | 'DELETE',
  path: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<Answer> {
  const workspace = document.querySelector<HTMLElement>('[data-workspace]')?.dataset.workspace;
  const isJson = body !== undefined && !(body instanceof FormData);
  const headers = {
    ...(workspace && { 'x-pagetide-workspace': workspace }),
    ...(isJson && { 'content-type': 'application/json' }),
  };
  const content = { headers, body: isJson ? JSON.stringify(body) : body };
  const response = await fetch(`/api/v1${path}`, { method, signal, ...content }).catch(() => null);
  if (response?.status === 204) return undefined as Answer;
  const answer = await response?.json().catch(() => null);
  if (!response?.ok || !answer) throw new ApiError(answer?.error ?? unreachable);
  return answer as Answer;
}
