import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkList, ProblemList, UncheckedList } from '@/components/content/audit-lists';
import { hrefOf, type Address } from '@/components/report/address';
import { ListControls, NoRows, Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Segmented } from '@/components/ui/segmented';
import { formatCount } from '@/lib/analysis/format';
import { load } from '@/lib/accounts/sign-in/session';
import {
  listAuditProblems,
  listLinkSuggestions,
  listUncheckedPages,
  type AuditSummary,
} from '@/lib/health/audit/get-audit';
import type { List } from '@/lib/platform/list';

interface Props {
  siteId: string;
  audit: AuditSummary;
  address: Address;
}

export async function AuditFindings({
  siteId,
  audit: { totals, traffic, checks, clusters, pagesChecked },
  address,
}: Props): Promise<ReactNode> {
  const { query } = address;
  const window = { siteId, cursor: /^\d{1,9}$/.exec(query.cursor ?? '')?.[0], limit: ROWS_PER_PAGE };
  // A filter from an earlier audit may name what this one no longer has.
  const check = checks.find((row) => row.check === query.check);
  const cluster = clusters.find(({ id }) => id === query.cluster);
  const search = query.search?.slice(0, 200);
  const problem = /^[\da-f]{16}$/.exec(query.problem ?? '')?.[0];
  const severity = (['high', 'medium', 'low'] as const).find((level) => level === query.severity);
  const listed = <Row,>(
    { data, nextCursor }: List<Row>,
    show: (rows: Row[]) => ReactNode,
    empty: string,
  ): ReactNode => (
    <>
      {data.length > 0 ? show(data) : <NoRows>{empty}</NoRows>}
      <Pager address={address} nextCursor={nextCursor} />
    </>
  );
  const views = {
    problems: {
      label: `Problems ${formatCount(totals.problems)}`,
      description: traffic
        ? 'The most traffic at stake first, each with its evidence and fix.'
        : 'The most severe first, each with its evidence and fix.',
      rows: async () =>
        listed(
          await load(listAuditProblems, {
            ...window,
            check: check?.check,
            cluster: cluster?.id,
            search,
            problem,
            severity,
          }),
          (problems) => <ProblemList siteId={siteId} problems={problems} metric={traffic?.metric} address={address} />,
          totals.problems > 0
            ? 'No problem matches.'
            : pagesChecked > 0
              ? 'No problems were found.'
              : 'No page could be checked.',
        ),
    },
    unchecked: {
      label: `Could not check ${formatCount(totals.unchecked)}`,
      description: 'Pagetide did not see these pages, so it says nothing of what they have or lack.',
      rows: async () =>
        listed(
          await load(listUncheckedPages, window),
          (pages) => <UncheckedList pages={pages} metric={traffic?.metric} />,
          'Every page that was requested could be checked.',
        ),
    },
    links: {
      label: `Links to add ${formatCount(totals.links)}`,
      description: 'Pages with few links, and the sentences that already name them. Link the marked words.',
      rows: async () =>
        listed(
          await load(listLinkSuggestions, window),
          (links) => <LinkList links={links} />,
          'No page speaks of another without linking to it.',
        ),
    },
  };
  const current = query.view === 'unchecked' || query.view === 'links' ? query.view : 'problems';
  const choices = Object.entries(views).map(([view, { label }]) => ({
    label,
    href: hrefOf({ ...address, query: { view: view === 'problems' ? undefined : view } }),
    isCurrent: view === current,
  }));
  const levels = Object.entries({ All: undefined, High: 'high', Medium: 'medium', Low: 'low' }).map(
    ([label, level]) => ({
      label,
      href: hrefOf(address, { severity: level, cursor: undefined }),
      isCurrent: level === severity,
    }),
  );
  const filters = Object.entries({
    check: check?.label,
    cluster: cluster?.name,
    problem: problem && 'Pages of one problem',
  }).filter(([, label]) => label);
  return (
    <Card id="findings" title="Findings" description={views[current].description} flush>
      <div className="flex flex-wrap items-center gap-2 px-4 pb-3">
        <Segmented label="Findings" choices={choices} />
        {current === 'problems' && (
          <div className="flex flex-wrap items-center gap-2 sm:ml-auto">
            {filters.map(([name, label]) => (
              <ButtonLink
                key={name}
                href={hrefOf(address, { [name]: undefined, cursor: undefined })}
                scroll={false}
                aria-label={`Stop filtering by ${label}`}
              >
                <span className="max-w-56 truncate">{label}</span>
                <X aria-hidden />
              </ButtonLink>
            ))}
            <Segmented label="Severity" choices={levels} />
            <ListControls address={address} noun="addresses" hasChange={false} />
          </div>
        )}
      </div>
      {await views[current].rows()}
    </Card>
  );
}
