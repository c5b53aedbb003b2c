import { ApiError } from '@/components/client/call-api';
import type { ErrorBody } from '@/lib/platform/errors';

/** A server action that answers with its refusal, if any. */
export type AccountAction<Arguments extends unknown[]> = (...given: Arguments) => Promise<ErrorBody | null>;

/**
 * For `useAction`, with work that changes who or where the user is. All that the browser holds is then of the wrong
 * workspace, so the next page is loaded whole, and the control stays busy until it is.
 */
export async function startAfresh(work: Promise<ErrorBody | null | void>, destination = '/'): Promise<never> {
  const refusal = await work;
  if (refusal) throw new ApiError(refusal);
  location.assign(destination);
  return new Promise(() => {});
}
