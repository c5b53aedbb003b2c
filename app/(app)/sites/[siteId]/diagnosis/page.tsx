import { ChevronDown, Stethoscope } from 'lucide-react';
import type { Metadata } from 'next';
import { Suspense, type ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { Drivers } from '@/components/diagnosis/drivers';
import { VerdictCard } from '@/components/diagnosis/verdict-card';
import { Waterfall } from '@/components/diagnosis/waterfall';
import { filterQuery, hrefOf, type Address } from '@/components/report/address';
import { DataNotes } from '@/components/report/data-notes';
import { DownloadLink } from '@/components/report/download-link';
import { PageBody } from '@/components/shell/page-body';
import { buttonClass, ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { Menu, menuItemClass } from '@/components/ui/menu';
import { PageHeader } from '@/components/ui/page-header';
import { causes } from '@/lib/traffic/pure/diagnosis/causes';
import { load } from '@/lib/accounts/sign-in/session';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { getAdvisedDiagnosis } from '@/lib/advice/falls/get-advised-diagnosis';
import { listQueryClusters } from '@/lib/traffic/query-clusters/list-query-clusters';
import { loadLive } from '../load-view';
import type { SitePageProps } from '../page-props';
import { History } from './history';

export const metadata: Metadata = { title: 'Diagnosis' };

const wholeSite = { cluster: undefined, page: undefined, query: undefined, queryCluster: undefined };

async function ScopePicker({
  siteId,
  address,
  label,
}: {
  siteId: string;
  address: Address;
  label: string;
}): Promise<ReactNode> {
  const [clusters, queryClusters] = await Promise.all([
    load(listClusters, { siteId }),
    load(listQueryClusters, { siteId }),
  ]);
  const choices = [
    { name: 'The whole site', scope: {} },
    ...clusters.data.map(({ id, name }) => ({ name, scope: { cluster: id } })),
    ...queryClusters.data.map(({ id, name }) => ({ name: `${name} queries`, scope: { queryCluster: id } })),
  ];
  return (
    <Menu
      label={
        <>
          <span className="max-w-40 truncate">{label}</span>
          <ChevronDown className="text-muted" aria-hidden />
        </>
      }
      labelClass={buttonClass()}
      panelClass="left-0 w-64"
    >
      {choices.map(({ name, scope }, index) => (
        <Link
          key={index}
          href={hrefOf(address, { ...wholeSite, ...scope })}
          aria-current={name === label}
          className={menuItemClass}
        >
          {name}
        </Link>
      ))}
      <p className="mt-1 border-t p-2 text-xs text-muted">
        To diagnose a page or a query, choose it below, or under Pages or Queries.
      </p>
    </Menu>
  );
}

export default async function DiagnosisPage(props: SitePageProps): Promise<ReactNode> {
  const { cluster, page, query, queryCluster, cause: chosenCause } = await props.searchParams;
  const scope = { cluster, page, query, queryCluster };
  const live = await loadLive(props, '/diagnosis', getAdvisedDiagnosis, scope);
  if ('instead' in live) return live.instead;
  const { answer: diagnosis, address, input, siteId } = live;
  const isScoped = Boolean(cluster ?? page ?? query ?? queryCluster);
  const cause = causes.find((name) => name === chosenCause);
  const caveats = diagnosis.notes.filter(
    ({ code }) =>
      code !== 'coarse' && !diagnosis.checks.some(({ check, status }) => check === code && status !== 'clear'),
  );
  return (
    <PageBody>
      <PageHeader
        title={isScoped ? `Diagnosis of ${diagnosis.subject}` : 'Diagnosis'}
        description="Whether a change in search clicks is real, and what caused it."
        actions={
          <>
            <ScopePicker siteId={siteId} address={address} label={isScoped ? diagnosis.subject : 'The whole site'} />
            {live.rangePicker}
          </>
        }
      />
      {live.filterBar}
      {diagnosis.advice ? (
        <>
          <VerdictCard diagnosis={diagnosis} advice={diagnosis.advice} address={address} />
          <DataNotes notes={caveats} />
          <Card
            id="causes"
            title="Why?"
            description={
              diagnosis.notes.find(({ code }) => code === 'coarse')?.message ??
              'The causes add up exactly to the change. Choose one to see what is behind it.'
            }
            actions={<DownloadLink source={input} table="causes" />}
            flush
          >
            <Waterfall diagnosis={diagnosis} address={address} selected={cause} />
            <Drivers diagnosis={diagnosis} address={address} cause={cause} />
          </Card>
        </>
      ) : (
        <Card>
          <EmptyState
            icon={<Stethoscope />}
            title="There are no two periods to compare"
            actions={
              <Can>
                <ButtonLink href={`/sites/${siteId}/data`}>Bring in more data</ButtonLink>
              </Can>
            }
          >
            {diagnosis.notes[0]?.message}
          </EmptyState>
        </Card>
      )}
      <Suspense
        fallback={
          <div
            role="status"
            aria-label="Looking through the history"
            className="h-96 animate-pulse rounded-lg bg-line/60"
          />
        }
      >
        <History
          source={{ siteId, ...scope, ...filterQuery(address.query) }}
          address={address}
          subject={isScoped ? diagnosis.subject : 'The whole site'}
        />
      </Suspense>
    </PageBody>
  );
}
