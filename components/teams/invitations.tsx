'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CopyButton } from '@/components/ui/copy-button';
import { TextField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { InvitationView } from '@/lib/accounts/members/invitations';
import type { SentInvitation } from '@/lib/accounts/members/invite';
import { grantBody, GrantFields, type GrantDraft, type SiteChoice } from './grant-fields';
import { InvitationRow } from './invitation-row';

function SentNotice({ email, link, emailed }: SentInvitation): ReactNode {
  const outcomes = {
    sent: `We have emailed ${email}. You can also pass on this link, which works for that address only.`,
    failed: `The email could not be sent; the server log says why. Pass this link on to ${email} yourself.`,
    not_configured: `This server sends no email, so pass this link on to ${email} yourself. They sign in with that address: by Google if it is set up, or by a link from whoever runs the server.`,
  };
  return (
    <Notice tone={emailed === 'failed' ? 'warn' : 'good'} action={<CopyButton text={link} label="Copy link" />}>
      <p>{outcomes[emailed]}</p>
      <code className="text-[13px] select-all">{link}</code>
    </Notice>
  );
}

export function Invitations({ invitations, sites }: { invitations: InvitationView[]; sites: SiteChoice[] }): ReactNode {
  const { run, busy, error } = useAction();
  const [email, setEmail] = useState('');
  const [draft, setDraft] = useState<GrantDraft>({ role: 'member', siteIds: [] });
  const [sent, setSent] = useState<SentInvitation | null>(null);
  async function send(to: string, grant: GrantDraft): Promise<void> {
    setSent(await callApi<SentInvitation>('POST', '/invitations', { email: to, ...grantBody(grant) }));
  }
  async function invite(): Promise<void> {
    await send(email, draft);
    setEmail('');
    // The next client is seldom meant to see the last one's sites.
    setDraft({ ...draft, siteIds: [] });
  }
  return (
    <>
      <Card title="Invite someone">
        <form
          className="grid grid-cols-1 gap-3"
          onSubmit={(event) => {
            event.preventDefault();
            run(invite);
          }}
        >
          <GrantFields sites={sites} draft={draft} onChange={setDraft}>
            <TextField
              label="Email address"
              type="email"
              required
              autoComplete="off"
              placeholder="name@example.com"
              value={email}
              onChange={({ target }) => setEmail(target.value)}
            />
          </GrantFields>
          <ErrorNotice message={error} />
          <Button type="submit" variant="primary" busy={busy} className="justify-self-start">
            Send invitation
          </Button>
        </form>
      </Card>
      {sent && invitations.some(({ id }) => id === sent.id) && <SentNotice {...sent} />}
      {invitations.length > 0 && (
        <Card title="Invited" description="Inviting someone again makes a new link, and ends the old one." flush>
          <ul>
            {invitations.map((invitation) => (
              <InvitationRow key={invitation.email} invitation={invitation} sites={sites} send={send} />
            ))}
          </ul>
        </Card>
      )}
    </>
  );
}
