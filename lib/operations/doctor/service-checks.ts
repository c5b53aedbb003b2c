import { settings } from '@/lib/platform/settings';
import { toFailure } from '@/lib/services/google/failure';
import { isGoogleConfigured, renewTokens } from '@/lib/services/google/oauth';
import { verifyMailServer } from '@/lib/services/mail';
import { failed, off, ok, warning, type Verdict } from './check';

/** Google checks the client before the token, so a made-up token shows whether the client is known. */
export async function checkGoogle(): Promise<Verdict> {
  if (!isGoogleConfigured()) return off('GOOGLE_CLIENT_ID is not set.');
  const failure = await renewTokens({ accessToken: '', renewAt: 0, refreshToken: 'pagetide-doctor' }).then(
    () => null,
    toFailure,
  );
  if (!failure || failure.kind === 'consent_expired') return ok('The OAuth client is accepted.');
  if (failure.kind === 'client_rejected')
    return failed(
      'The OAuth client is refused.',
      'Copy GOOGLE_CLIENT_ID and GOOGLE_CLIENT_SECRET from the Cloud console again.',
    );
  return failed(
    `It gave no usable answer (${failure.message}).`,
    'Check this machine’s network, and GOOGLE_BASE_URL if set.',
  );
}

export async function checkMail(): Promise<Verdict> {
  const { SMTP_URL, MAIL_FROM } = settings();
  if (!SMTP_URL) return off('SMTP_URL is not set, so sign-in links are printed in the server’s terminal.');
  try {
    await verifyMailServer(SMTP_URL);
  } catch (error) {
    const { code = 'no answer' } = error as { code?: string };
    return code === 'EAUTH'
      ? failed(
          'The server refused the sign-in.',
          'Check the user and password in SMTP_URL. Percent-encode any @, : or /.',
        )
      : failed(
          `The server cannot be reached (${code}).`,
          'Check the host and port in SMTP_URL: smtps:// for 465, else smtp://.',
        );
  }
  if (!MAIL_FROM) return warning('MAIL_FROM is not set.', 'Set it to an address that the mail server may send from.');
  return ok('The server accepts us. Nothing was sent.');
}
