'use client';

import type { ReactNode, SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { SegmentField } from '@/components/filters/segment-field';
import { NoRows } from '@/components/report/list-controls';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { CopyButton } from '@/components/ui/copy-button';
import { SelectField, TextField } from '@/components/ui/field';
import { LocalTime } from '@/components/ui/local-time';
import { ErrorNotice } from '@/components/ui/notice';
import { formatPeriod, plural } from '@/lib/analysis/format';
import type { ShareLinkView } from '@/lib/agency/sharing/share-links';

const lifetimes = { 7: '7 days', 30: '30 days', 90: '90 days', 365: 'A year' };

export function NewShareLink({
  siteId,
  snapshot,
}: {
  siteId: string;
  snapshot: NonNullable<ShareLinkView['snapshot']>;
}): ReactNode {
  const { run, busy, error } = useAction();
  function create(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const { label, snapshotId, segment, days } = Object.fromEntries(new FormData(form));
    const fields = {
      label,
      snapshotId: snapshotId || undefined,
      segment: segment || undefined,
      expiresInDays: Number(days),
    };
    run(() => callApi('POST', `/sites/${siteId}/shares`, fields).then(() => form.reset()));
  }
  return (
    <Card title="New link">
      <form onSubmit={create} className="grid gap-3 sm:grid-cols-[1fr_15rem_8rem]">
        <TextField label="Who it is for" name="label" maxLength={80} placeholder="Only your team sees this" />
        <SelectField label="Shows" name="snapshotId">
          <option value={snapshot.id}>{formatPeriod(snapshot)}</option>
          <option value="">Always the latest analysis</option>
        </SelectField>
        <SelectField label="Expires after" name="days" defaultValue={30}>
          {Object.entries(lifetimes).map(([days, label]) => (
            <option key={days} value={days}>
              {label}
            </option>
          ))}
        </SelectField>
        <SegmentField siteId={siteId} name="segment" />
        <div className="col-span-full grid justify-items-start gap-3">
          <ErrorNotice message={error} />
          <Button type="submit" variant="primary" busy={busy}>
            Create link
          </Button>
        </div>
      </form>
    </Card>
  );
}

function LinkRow({ siteId, link }: { siteId: string; link: ShareLinkView }): ReactNode {
  const { run, busy, error } = useAction();
  const { label, url, status, snapshot, views, expiresAt } = link;
  return (
    <li className="flex flex-wrap items-center gap-2 border-t px-4 py-3">
      <div className="grid min-w-0 flex-1 basis-64 grid-cols-1 gap-0.5">
        <p className="font-medium wrap-anywhere">
          {label || 'Report'} {status !== 'active' && <Badge>{status === 'revoked' ? 'Revoked' : 'Expired'}</Badge>}
        </p>
        {url && (
          <a href={url} target="_blank" rel="noreferrer" className="truncate text-[13px] link">
            {url}
          </a>
        )}
        <p className="text-[13px] text-muted">
          {snapshot ? formatPeriod(snapshot) : 'Latest analysis'} · {link.segment && `${link.segment.name} · `}
          {plural(views, 'view')}
          {status === 'active' && (
            <>
              {' '}
              · Expires <LocalTime moment={expiresAt} />
            </>
          )}
        </p>
      </div>
      {url && <CopyButton text={url} label="Copy" />}
      {status === 'active' && (
        <ConfirmButton
          variant="quiet"
          confirmLabel="Revoke this link"
          busy={busy}
          onConfirm={() => run(() => callApi('DELETE', `/sites/${siteId}/shares/${link.id}`))}
        >
          Revoke
        </ConfirmButton>
      )}
      <ErrorNotice message={error} />
    </li>
  );
}

export function ShareLinkList({ siteId, links }: { siteId: string; links: ShareLinkView[] }): ReactNode {
  return (
    <Card title="Links" flush>
      <ul>
        {links.map((link) => (
          <LinkRow key={link.id} siteId={siteId} link={link} />
        ))}
      </ul>
      {links.length === 0 && <NoRows>No links yet.</NoRows>}
    </Card>
  );
}
