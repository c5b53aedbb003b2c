'use client';

import { useActionState, useEffect, useState, type ReactNode } from 'react';
import { Button, buttonClass } from '@/components/ui/button';
import { SelectField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { Consent } from '@/lib/accounts/oauth/consent';

export interface ConsentOutcome {
  fault?: string;
  /** An address in an installed app's own scheme. */
  openApp?: string;
}

interface Props {
  consent: Consent;
  query: string;
  answer: (earlier: ConsentOutcome, form: FormData) => Promise<ConsentOutcome>;
}

const accessChoices = [
  { scope: 'read', label: 'Read-only', detail: 'See figures, briefings, keywords and settings.' },
  {
    scope: 'write',
    label: 'Read and write',
    detail: 'Also change or delete sites, clusters and actions, share reports, and spend AI credits.',
  },
];

function Asker({ consent: { appName, publisher, destination } }: { consent: Consent }): ReactNode {
  return (
    <>
      <h1 className="text-lg font-semibold tracking-tight wrap-anywhere">
        Connect <bdi>{appName}</bdi> to Pagetide?
      </h1>
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1.5 rounded-md bg-sunken px-3 py-2.5 text-[13px]">
        <dt className="text-muted">Published by</dt>
        <dd className="font-medium wrap-anywhere">{publisher ?? 'Unknown: the app named itself'}</dd>
        <dt className="text-muted">Returns you to</dt>
        <dd className="font-medium wrap-anywhere">{destination.label}</dd>
      </dl>
      {destination.isOnThisComputer ? (
        <Notice tone="warn">
          Access goes to a program on this computer. Allow it only if you just started this there.
        </Notice>
      ) : (
        destination.label !== publisher && (
          <Notice tone="warn">
            Access goes to {destination.label}. Allow it only if you know and trust that site.
          </Notice>
        )
      )}
    </>
  );
}

function Handover({ appName, address }: { appName: string; address: string }): ReactNode {
  useEffect(() => location.assign(address), [address]);
  return (
    <>
      <h1 className="text-lg font-semibold tracking-tight wrap-anywhere">Continue in {appName}</h1>
      <p className="text-muted">Your browser is opening the app. You can then close this tab.</p>
      <a href={address} className={buttonClass()}>
        Open the app
      </a>
    </>
  );
}

export function ConsentForm({ consent, query, answer }: Props): ReactNode {
  const [outcome, submit, busy] = useActionState(answer, {});
  const [workspace, setWorkspace] = useState(consent.workspaces[0]!);
  if (outcome.openApp) return <Handover appName={consent.appName} address={outcome.openApp} />;
  const choices = consent.askedScope === 'write' && workspace.canWrite ? accessChoices : accessChoices.slice(0, 1);
  return (
    <form action={submit} className="grid grid-cols-1 gap-4">
      <input type="hidden" name="query" value={query} />
      <Asker consent={consent} />
      <SelectField
        label="Workspace"
        name="workspaceId"
        defaultValue={workspace.id}
        onChange={({ target }) => setWorkspace(consent.workspaces[target.selectedIndex]!)}
        hint={workspace.siteName ? `Only the site ${workspace.siteName}.` : 'Every site that you can see in it.'}
      >
        {consent.workspaces.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </SelectField>
      {/* The key starts the choice afresh, so that one is still made when writing is taken away. */}
      <fieldset key={choices.length} className="grid gap-2">
        <legend className="mb-1.5 font-medium">Access</legend>
        {choices.map(({ scope, label, detail }) => (
          <label
            key={scope}
            className="flex cursor-pointer items-start gap-2.5 rounded-md border border-edge px-3 py-2 has-checked:border-accent has-checked:bg-accent/5"
          >
            <input
              type="radio"
              name="scope"
              value={scope}
              defaultChecked={scope === 'read'}
              className="mt-1 accent-accent"
            />
            <span>
              <span className="block font-medium">{label}</span>
              <span className="text-[13px] text-muted">{detail}</span>
            </span>
          </label>
        ))}
        {!workspace.canWrite && <p className="text-xs text-muted">Your role in this workspace is read-only.</p>}
      </fieldset>
      <ErrorNotice message={outcome.fault} />
      <div className="grid grid-cols-2 gap-2">
        <Button type="submit" name="decision" value="deny" disabled={busy}>
          Cancel
        </Button>
        <Button type="submit" name="decision" value="allow" variant="primary" busy={busy}>
          Allow
        </Button>
      </div>
      <p className="text-xs leading-relaxed text-muted">
        The app can never do more than you can. Disconnect it at any time under Workspace, Connected apps.
      </p>
    </form>
  );
}
