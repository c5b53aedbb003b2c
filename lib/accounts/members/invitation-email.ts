import { settings } from '@/lib/platform/settings';
import { logError } from '@/lib/platform/log';
import { renderEmail } from '@/lib/platform/mail/render-email';
import { sendMail } from '@/lib/services/mail';
import { describeGrant, type Grant } from './grant';

export const INVITATION_DAYS = 7;

export type EmailOutcome = 'sent' | 'failed' | 'not_configured';

interface Invitation {
  to: string;
  sender: string;
  workspace: string;
  grant: Grant;
  link: string;
}

/** The invitation stands even where its email fails, since the link can be passed on by hand. */
export async function emailInvitation({ to, sender, workspace, grant, link }: Invitation): Promise<EmailOutcome> {
  if (!settings().SMTP_URL) return 'not_configured';
  const email = renderEmail({
    subject: `Join ${workspace} on Pagetide`,
    blocks: [
      { type: 'paragraph', text: `${sender} has invited you as ${describeGrant(grant)}.` },
      {
        type: 'paragraph',
        text: 'Pagetide shows how each part of a site is doing in search, and what to do about it.',
      },
      { type: 'button', text: 'Open the invitation', href: link },
    ],
    footer: [`It is for ${to} only, and lasts ${INVITATION_DAYS} days. If you did not expect it, ignore this email.`],
  });
  try {
    await sendMail({ to, ...email });
    return 'sent';
  } catch (error) {
    logError('Invitation email', error);
    return 'failed';
  }
}
