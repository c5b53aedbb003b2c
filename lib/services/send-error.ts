/** `later` and `never` mean that the message certainly did not arrive; `unknown`, that it may have. */
export type SendOutcome = 'later' | 'never' | 'unknown';

/** Its message is fit to show. A `cause` is for the operator's log. */
export class SendError extends Error {
  constructor(
    readonly outcome: SendOutcome,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
