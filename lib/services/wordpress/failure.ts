/** Its message is fit to show. */
export class WordPressError extends Error {
  declare readonly status?: number;
  /** WordPress's own code for it, where it gave one. */
  declare readonly code?: string;
  /** Whether the same request might work later. */
  declare readonly isPassing?: boolean;
  /** Whether a write may have been carried out all the same. */
  declare readonly mayHaveArrived?: boolean;

  constructor(message: string, facts: Omit<WordPressError, keyof Error> = {}) {
    super(message);
    Object.assign(this, facts);
  }
}

const WHERE = 'under Users → Profile → Application Passwords';

export const PASSWORDS_OFF =
  'Application passwords are switched off on this WordPress. They need version 5.6 or later and HTTPS, and some security plugins disable them.';

export const CANNOT_WRITE = 'This WordPress user may not write posts. Connect one who is an Author or Editor.';

export const CANNOT_PUBLISH =
  'This WordPress user may write drafts but not publish them. Connect one who is an Author or Editor, or publish it in WordPress.';

export const NOT_AN_APPLICATION_PASSWORD = `That is not an application password, which has 24 letters and digits. The password that you sign in with does not work here: make one ${WHERE}.`;

const UNKNOWN_USER = 'WordPress has no user with that name or email address.';
const NOT_OURS = 'This WordPress user may not edit the post. Connect its author, or an Editor.';

const explanations = new Map([
  [
    'incorrect_password',
    `WordPress refused the application password. It may have been revoked: make another ${WHERE}.`,
  ],
  ['invalid_username', UNKNOWN_USER],
  ['invalid_email', UNKNOWN_USER],
  ['application_passwords_disabled', PASSWORDS_OFF],
  ['application_passwords_disabled_for_user', 'Application passwords are switched off for this WordPress user.'],
  // WordPress 6.1 answers a wrong password and a header that never arrived in just the same way.
  [
    'rest_not_logged_in',
    `WordPress did not recognize the sign-in. Check the user name and the application password (${WHERE}). If they are right, the web server strips the Authorization header: on Apache add “CGIPassAuth On” to .htaccess, or ask the host to pass it on.`,
  ],
  ['rest_cannot_create', CANNOT_WRITE],
  ['rest_cannot_publish', CANNOT_PUBLISH],
  ['rest_cannot_edit', NOT_OURS],
  ['rest_forbidden_context', NOT_OURS],
]);

/** Says why WordPress, or whatever stands in front of it, did not do as asked. */
export function explainRefusal(status: number, body: unknown): WordPressError {
  const { code: given, message } = (body ?? {}) as { code?: unknown; message?: unknown };
  const code = typeof given === 'string' ? given : undefined;
  if (status >= 500 || status === 429 || status === 408) {
    const facts = { status, isPassing: true, mayHaveArrived: status !== 429 };
    return new WordPressError(`WordPress is not answering properly (${status}).`, facts);
  }
  if (status < 400)
    return new WordPressError('WordPress redirects to another address. Connect it again, with its present address.');
  if (!code) {
    const cause =
      status === 404
        ? 'Its REST API has moved or is switched off'
        : 'A firewall, a security plugin or a password on the whole site may be blocking the REST API';
    return new WordPressError(`The request did not reach WordPress (${status}). ${cause}.`, { status });
  }
  // To a request that it takes for a stranger's, WordPress gives 401 with the route's own code.
  const isStranger = status === 401 && code.startsWith('rest_');
  const said =
    typeof message === 'string'
      ? message
          .replace(/<[^<>]*>|\p{Cc}/gu, '')
          .slice(0, 200)
          .toWellFormed()
      : '';
  const explanation = explanations.get(isStranger ? 'rest_not_logged_in' : code);
  return new WordPressError(explanation ?? `WordPress refused (${status}): “${said}”`, { status, code });
}
