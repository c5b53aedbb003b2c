import { createHash, randomBytes } from 'node:crypto';
import { database } from '@/db/connection';
import { verificationTokens } from '@/db/schema/auth';
import { appSecret, settings } from '@/lib/platform/settings';
import type { Block } from '@/lib/platform/mail/email';
import { renderEmail } from '@/lib/platform/mail/render-email';
import { sendMail } from '@/lib/services/mail';

export const LINK_LIFETIME_MINUTES = 30;

/** A one-time link in the form that next-auth's email provider stores and accepts. */
export async function createSignInLink(email: string, origin: string): Promise<string> {
  const token = randomBytes(32).toString('hex');
  await database()
    .insert(verificationTokens)
    .values({
      identifier: email,
      token: createHash('sha256').update(`${token}${appSecret()}`).digest('hex'),
      expires: new Date(Date.now() + LINK_LIFETIME_MINUTES * 60_000),
    });
  return `${origin}/api/auth/callback/email?${new URLSearchParams({ callbackUrl: '/', token, email })}`;
}

/** Without SMTP the link goes to the terminal, which only the operator can read. */
export async function deliverSignInLink(email: string, link: string): Promise<void> {
  if (!settings().SMTP_URL) return console.log(`\nSign-in link for ${email}:\n${link}\n`);
  const terms = `It works once, for ${LINK_LIFETIME_MINUTES} minutes. If you did not ask for it, ignore this email.`;
  const blocks: Block[] = [{ type: 'button', text: 'Sign in', href: link }];
  await sendMail({ to: email, ...renderEmail({ subject: 'Sign in to Pagetide', blocks, footer: [terms] }) });
}
