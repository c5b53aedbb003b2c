import { createTransport } from 'nodemailer';
import parseAddresses from 'nodemailer/lib/addressparser/index.js';
import type SMTPConnection from 'nodemailer/lib/smtp-connection';
import { publicUrl, settings } from '@/lib/platform/settings';
import { SendError } from './send-error';

export interface Mail {
  to: string;
  subject: string;
  text: string;
  html: string;
  /** In place of the name in MAIL_FROM. The address stays, since the mail server vouches for no other. */
  fromName?: string;
  /** Takes a mail program's one-click POST (RFC 8058). */
  unsubscribeUrl?: string;
  /** Shown by `<img src="cid:…">`. */
  images?: { cid: string; contentType: string; content: Buffer }[];
}

export const NO_SMTP = 'Email is not set up. Whoever runs Pagetide must set SMTP_URL.';

// Nodemailer's own are 2 and 10 minutes, for which a silent server would hold a request or a job.
const timeouts = { connectionTimeout: 15_000, socketTimeout: 60_000 };

export function canSendMail(): boolean {
  return settings().SMTP_URL !== undefined;
}

/** A mail program would decode `=?…?=` in a header, and so let a name spell out anything, line breaks included. */
const headerText = (text: string): string => text.replace(/\s+/g, ' ').replaceAll('=?', '= ?');

function sender(name: string | undefined): { name: string; address: string } {
  const { hostname } = new URL(publicUrl());
  const given = settings().MAIL_FROM ?? `Pagetide <pagetide@${/[a-z]/i.test(hostname) ? hostname : 'localhost'}>`;
  const [own = { name: '', address: '' }] = parseAddresses(given, { flatten: true });
  return name ? { ...own, name: headerText(name) } : own;
}

function withTimeouts(smtpUrl: string): string {
  const missing = Object.entries(timeouts).filter(([name]) => !smtpUrl.includes(`${name}=`));
  return missing.reduce((url, [name, value]) => `${url}${url.includes('?') ? '&' : '?'}${name}=${value}`, smtpUrl);
}

/** Only an answer about the recipient is repeated. Any other may name the operator's hosts or accounts. */
function toSendError(cause: SMTPConnection.SMTPError, wasOffered: boolean): SendError {
  const { responseCode, response = '', command, code = 'no answer' } = cause;
  if (!responseCode) {
    return wasOffered
      ? new SendError('unknown', `The mail server broke off without confirming (${code}).`, { cause })
      : new SendError('later', `The mail server could not be reached (${code}).`, { cause });
  }
  const outcome = responseCode >= 500 ? 'never' : 'later';
  if (command === 'RCPT TO') return new SendError(outcome, `The mail server said: ${response.slice(0, 200)}`);
  return new SendError(outcome, `The mail server refused it (${responseCode}). The server log says why.`, { cause });
}

/** Connects and signs in, and sends nothing. */
export async function verifyMailServer(smtpUrl: string): Promise<void> {
  const transport = createTransport(withTimeouts(smtpUrl));
  await transport.verify().finally(() => transport.close());
}

/** Rejects only with a SendError. */
export async function sendMail({ to, subject, fromName, unsubscribeUrl, images, ...content }: Mail): Promise<void> {
  const { SMTP_URL } = settings();
  if (!SMTP_URL) throw new SendError('never', NO_SMTP);
  const transport = createTransport(withTimeouts(SMTP_URL));
  // The message is first read once the server has greeted and accepted us. Until then it cannot have arrived.
  let wasOffered = false;
  transport.use('stream', ({ message }, done) => {
    message.processFunc((stream) => {
      wasOffered = true;
      return stream;
    });
    done();
  });
  const oneClick = unsubscribeUrl && {
    'List-Unsubscribe': { prepared: true, value: `<${unsubscribeUrl}>` },
    'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
  };
  try {
    await transport.sendMail({
      ...content,
      from: sender(fromName),
      // An address object is never parsed as a list of recipients.
      to: { name: '', address: to },
      subject: headerText(subject),
      headers: { 'Auto-Submitted': 'auto-generated', ...oneClick },
      attachments: images,
    });
  } catch (error) {
    throw toSendError(error as SMTPConnection.SMTPError, wasOffered);
  } finally {
    transport.close();
  }
}
