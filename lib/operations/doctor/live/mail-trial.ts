import parseAddresses from 'nodemailer/lib/addressparser/index.js';
import { redact } from '@/lib/platform/redact';
import { settings } from '@/lib/platform/settings';
import { canSendMail, sendMail } from '@/lib/services/mail';
import { SendError } from '@/lib/services/send-error';
import { failed, off, ok, warning, type Verdict } from '../check';

const TEXT = 'Someone ran pagetide doctor --live. This message shows that Pagetide’s email arrives.';

/** The address asked for, else the operator's own. Never a user's. */
export function trialRecipient(email?: string): string | undefined {
  return email ?? (parseAddresses(settings().MAIL_FROM ?? '', { flatten: true })[0]?.address || undefined);
}

export async function tryMail(email?: string): Promise<Verdict> {
  if (!canSendMail()) return off('SMTP_URL is not set.');
  const to = trialRecipient(email);
  if (!to) return warning('There is no address to send to.', 'Give one with --email.');
  try {
    await sendMail({ to, subject: 'A test from Pagetide', text: TEXT, html: `<p>${TEXT}</p>` });
    return ok(`The server took a message for ${to}. See that it arrives, and not as spam.`);
  } catch (error) {
    if (!(error instanceof SendError)) throw error;
    // Users are not shown the server's own words, but the operator needs them.
    const { response } = (error.cause ?? {}) as { response?: string };
    return failed(
      redact(response ? `The mail server said: ${response.replace(/\s+/g, ' ')}` : error.message),
      `Check SMTP_URL, and that the server may send from MAIL_FROM and to ${to}.`,
    );
  }
}
