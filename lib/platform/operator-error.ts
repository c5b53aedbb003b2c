/** A fault in how Pagetide was started or set up. The command line prints its message and no stack trace. */
export class OperatorError extends Error {}
