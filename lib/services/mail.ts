import { createTransport } from 'nodemailer';
import { publicUrl, settings } from '@/lib/config/settings';

export interface Mail {
  to: string;
  subject: string;
  text: string;
  html: string;
}

export async function sendMail({ to, ...content }: Mail): Promise<void> {
  const { SMTP_URL, MAIL_FROM } = settings();
  const { hostname } = new URL(publicUrl());
  const from = MAIL_FROM ?? `Pagetide <pagetide@${/[a-z]/i.test(hostname) ? hostname : 'localhost'}>`;
  // An address object is never parsed as a list of recipients.
  await createTransport(SMTP_URL).sendMail({ from, to: { name: '', address: to }, ...content });
}
