'use client';

import { useOptimistic, useState, type ReactNode, type SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { useCan } from '@/components/client/viewer';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { TextField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { WordPressView } from '@/lib/content/articles/wordpress/manage-connection';

interface FormProps {
  path: string;
  url: string;
  username?: string;
  onConnected: () => void;
}

function ConnectForm({ path, url, username, onConnected }: FormProps): ReactNode {
  const { run, busy, error } = useAction();
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget));
    run(() => callApi('PUT', path, fields).then(onConnected));
  }
  return (
    <Card title="Connect WordPress" description="Pagetide checks the password at once, and stores it encrypted.">
      <form onSubmit={submit} className="grid gap-4">
        <TextField
          label="WordPress address"
          name="url"
          required
          defaultValue={url}
          hint="With its folder, if it has one, such as example.com/blog."
        />
        <TextField
          label="User name"
          name="username"
          required
          autoComplete="off"
          defaultValue={username}
          hint="An Author is enough. The posts will carry this user’s name."
        />
        <TextField
          label="Application password"
          name="applicationPassword"
          type="password"
          required
          autoComplete="new-password"
          hint="In WordPress, open Users → Profile, and add one under Application Passwords. It is not the password that you sign in with."
        />
        <ErrorNotice message={error} />
        <Button type="submit" variant="primary" busy={busy} className="justify-self-start">
          Connect
        </Button>
      </form>
    </Card>
  );
}

function Connection({
  path,
  connection,
  onChange,
}: {
  path: string;
  connection: WordPressView;
  onChange: () => void;
}): ReactNode {
  const { name, url, username, timeZone, canPublish } = connection;
  const { run, busy, error } = useAction();
  const [autoPublish, showAutoPublish] = useOptimistic(connection.autoPublish);
  const isAdmin = useCan('admin-account');
  const setAutoPublish = (isOn: boolean): void =>
    run(async () => {
      showAutoPublish(isOn);
      await callApi('PUT', `${path}/auto-publish`, { autoPublish: isOn });
    });
  return (
    <Card
      title={`Connected to ${name || 'WordPress'}`}
      description={
        <span className="wrap-anywhere">
          {url}, as {username}. Dates follow its time zone, {timeZone}.
        </span>
      }
    >
      <div className="grid gap-4">
        {!canPublish && (
          <Notice tone="warn">This user may write drafts but not publish them, so that is done in WordPress.</Notice>
        )}
        <label className="flex items-start gap-2">
          <input
            type="checkbox"
            className="mt-0.5 size-4 shrink-0 accent-accent"
            checked={autoPublish}
            disabled={!isAdmin || !canPublish}
            onChange={({ target }) => setAutoPublish(target.checked)}
          />
          <span>
            <span className="font-medium">Publish without approval</span>
            <span className="block text-[13px] leading-relaxed text-muted">
              Every article with a text goes live on its date, even if nobody has read it. That includes overdue ones,
              and those written through API keys and assistants. Only an admin can change this.
            </span>
          </span>
        </label>
        <ErrorNotice message={error} />
        <div className="flex flex-wrap gap-2">
          <Button onClick={onChange}>Change the sign-in</Button>
          <ConfirmButton
            variant="danger"
            busy={busy}
            confirmLabel="Disconnect, and end all approvals"
            onConfirm={() => run(() => callApi('DELETE', path))}
          >
            Disconnect
          </ConfirmButton>
        </div>
      </div>
    </Card>
  );
}

export function WordPressSettings({
  siteId,
  siteUrl,
  connection,
}: {
  siteId: string;
  siteUrl: string;
  connection: WordPressView | null;
}): ReactNode {
  const [isChanging, setChanging] = useState(false);
  const path = `/sites/${siteId}/wordpress`;
  return (
    <>
      {connection && <Connection path={path} connection={connection} onChange={() => setChanging(!isChanging)} />}
      {(!connection || isChanging) && (
        <ConnectForm
          path={path}
          url={connection?.url ?? siteUrl}
          username={connection?.username}
          onConnected={() => setChanging(false)}
        />
      )}
    </>
  );
}
