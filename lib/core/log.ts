/** Logs the innermost cause: a database wrapper's own message lists the query's parameters, which may be secrets. */
export function logError(context: string, error: unknown): void {
  let cause = error;
  while (cause instanceof Error && cause.cause instanceof Error) cause = cause.cause;
  console.error(`${context}: ${cause instanceof Error ? (cause.stack ?? cause.message) : String(cause)}`);
}
