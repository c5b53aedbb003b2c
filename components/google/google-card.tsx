'use client';

import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Badge } from '@/components/ui/badge';
import { Button, ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { formatPeriod, plural } from '@/lib/analysis/format';
import type { SourceView } from '@/lib/data/sync/sources/get-sources';
import { ConnectGoogle, serviceAccountHref } from './connect-google';
import { SetupNeeded } from './setup-needed';
import { SyncStatus, type SyncStatusProps } from './sync-status';

function SourceBadge({ connection, problem }: SourceView): ReactNode {
  if (!connection) return <Badge>Not syncing</Badge>;
  if (problem) return problem.until ? <Badge tone="warn">Waiting</Badge> : <Badge tone="bad">Needs attention</Badge>;
  return connection.pullOnce ? <Badge>Pull once</Badge> : <Badge tone="good">Syncs daily</Badge>;
}

function FilterData({ kind, filterData: { period, isPending, problem } }: SourceView): ReactNode {
  if (!period && !isPending && !problem) return null;
  const days = period ? formatPeriod(period) : 'no days yet';
  return (
    <dd className="text-muted">
      By {kind === 'ga4' ? 'channel, ' : ''}country and device: {days}.{' '}
      {problem?.message ?? (isPending && 'More is being pulled.')}
    </dd>
  );
}

function OutdatedDays({ kind, label, outdated, connection }: SourceView): ReactNode {
  if (!outdated) return null;
  const fate = connection
    ? 'Google no longer has those figures'
    : 'Until syncing is started again they stay as they are';
  return (
    <Notice tone={outdated.isPending ? 'neutral' : 'warn'}>
      {label}: {plural(outdated.days, 'day')} ({formatPeriod(outdated)}) followed earlier rules for{' '}
      {kind === 'ga4' ? 'hosts, parameters, key events or revenue' : 'hosts and parameters'}.{' '}
      {outdated.isPending
        ? 'The sync pulls again whatever Google still has.'
        : `${fate}, so they may count other hosts’ traffic${kind === 'ga4' ? ',' : ', or'} merge pages that a parameter tells apart${kind === 'ga4' ? ', or lack key events and revenue' : ''}.`}
    </Notice>
  );
}

export function GoogleCard({ siteId, status }: SyncStatusProps): ReactNode {
  const { run, busy, error } = useAction();
  const { setup, sources, jobId } = status;
  const connection = sources.find((source) => source.connection)?.connection;
  const call = (method: 'POST' | 'DELETE', path: string) => (): void =>
    run(async () => void (await callApi(method, `/sites/${siteId}${path}`)));
  const choose = (
    <ButtonLink href={`/sites/${siteId}/data/google${connection ? `?connection=${connection.id}` : ''}`}>
      {connection ? 'Change properties' : 'Choose properties'}
    </ButtonLink>
  );

  return (
    <Card
      title="Google"
      description="Pulls 16 months of Search Console and GA4, with far more rows than an export holds, and keeps them fresh."
    >
      <div className="grid grid-cols-1 gap-4">
        {sources.length > 0 && (
          <dl className="grid gap-4 sm:grid-cols-2">
            {sources.map((source) => (
              <div key={source.kind} className="grid min-w-0 content-start gap-0.5 text-[13px] wrap-anywhere">
                <dt className="flex items-center gap-2 text-sm font-medium">
                  {source.label} <SourceBadge {...source} />
                </dt>
                <dd className="text-muted">
                  {[source.property, source.connection?.email].filter(Boolean).join(' · ')}
                </dd>
                <dd>
                  {source.period
                    ? formatPeriod(source.period)
                    : source.syncedAt
                      ? 'This property has no finished days of this site.'
                      : 'No days yet'}
                </dd>
                <FilterData {...source} />
              </div>
            ))}
          </dl>
        )}
        {sources.map((source) => (
          <OutdatedDays key={source.kind} {...source} />
        ))}
        <SyncStatus siteId={siteId} status={status} />
        <ErrorNotice message={error} />
        {setup && !status.hasAccounts && <SetupNeeded {...setup} />}
        <div className="flex flex-wrap items-center gap-2 empty:hidden">
          {connection && (
            <Button
              icon={<RefreshCw aria-hidden />}
              busy={busy}
              disabled={jobId !== null}
              onClick={call('POST', '/syncs')}
            >
              Sync now
            </Button>
          )}
          {!setup && !status.hasAccounts && <ConnectGoogle siteId={siteId} />}
          {status.hasAccounts ? (
            choose
          ) : (
            <ButtonLink href={serviceAccountHref(siteId)} variant={setup ? 'secondary' : 'quiet'}>
              Use a service account
            </ButtonLink>
          )}
          {connection && (
            <ConfirmButton
              variant="quiet"
              confirmLabel="Stop, and keep the data"
              busy={busy}
              onConfirm={call('DELETE', '/sources')}
            >
              Stop syncing
            </ConfirmButton>
          )}
          {!connection && sources.length > 0 && (
            <ConfirmButton
              variant="quiet"
              confirmLabel="Delete every synced day"
              busy={busy}
              onConfirm={call('DELETE', '/sources?deleteData=true')}
            >
              Delete synced data
            </ConfirmButton>
          )}
        </div>
      </div>
    </Card>
  );
}
