import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { VerdictTable } from '@/components/index-status/verdict-table';
import type { LinkedSite } from '@/components/page-profile/profile-link';
import { hrefOf, type Address } from '@/components/report/address';
import { ListControls, NoRows, Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Segmented } from '@/components/ui/segmented';
import { DASH, formatCount, formatDate, formatPeriod } from '@/lib/analysis/format';
import { load } from '@/lib/accounts/sign-in/session';
import type { IndexSummary } from '@/lib/health/index-status/get-index-summary';
import { listIndexHistory, listIndexStatus } from '@/lib/health/index-status/list-index-status';
import { listUnseenPages } from '@/lib/health/index-status/unseen-pages';
import type { List } from '@/lib/platform/list';

interface Props {
  site: LinkedSite;
  summary: IndexSummary;
  address: Address;
}

const views = {
  missing: 'Not indexed',
  indexed: 'Indexed',
  all: 'All',
  canonical: 'Other canonical',
  unseen: 'Never shown',
  history: 'Came and went',
};

type View = keyof typeof views;

const verdictFilters: Partial<Record<View, { isIndexed?: boolean; isCanonicalOverruled?: boolean }>> = {
  missing: { isIndexed: false },
  indexed: { isIndexed: true },
  all: {},
  canonical: { isCanonicalOverruled: true },
};

const dayOf = (moment: string | null): string => (moment ? formatDate(moment) : DASH);

function descriptionOf(view: View, { sitemap }: IndexSummary): string {
  if (view === 'history') return 'Pages that entered or left the index, newest first.';
  if (view !== 'unseen') return 'Google’s latest verdicts, the pages with most clicks in the dashboard’s period first.';
  if (sitemap.pages === null) return 'This needs the sitemap, which has not been read yet.';
  return sitemap.period
    ? `In the sitemap, with no impression in the stored figures of ${formatPeriod(sitemap.period)}.`
    : 'This needs Search Console’s figures by page.';
}

export async function IndexPages({ site, summary, address }: Props): Promise<ReactNode> {
  const { query } = address;
  const usual = summary.notIndexed > 0 ? 'missing' : summary.indexed > 0 ? 'all' : 'unseen';
  const view = Object.hasOwn(views, query.view ?? '') ? (query.view as View) : usual;
  const window = { siteId: site.id, cursor: /^\d{1,9}$/.exec(query.cursor ?? '')?.[0], limit: ROWS_PER_PAGE };
  // An address from earlier may name what the site no longer has.
  const cluster = summary.clusters.find(({ id }) => id === query.cluster);
  const reason = summary.reasons.find((row) => row.reason === query.reason)?.reason;
  const filter = verdictFilters[view];

  const listed = <Row extends { url: string; isIndexed: boolean | null; reason: string | null }>(
    { data, nextCursor }: List<Row>,
    columns: Record<string, (row: Row) => string>,
  ): ReactNode => (
    <>
      {data.length > 0 ? <VerdictTable site={site} rows={data} columns={columns} /> : <NoRows>No such pages.</NoRows>}
      <Pager address={address} nextCursor={nextCursor} />
    </>
  );
  async function rows(): Promise<ReactNode> {
    if (view === 'unseen')
      return listed(await load(listUnseenPages, window), { 'Listed since': (row) => dayOf(row.listedSince) });
    if (view === 'history') return listed(await load(listIndexHistory, window), { Seen: (row) => dayOf(row.seenAt) });
    const search = query.search?.replaceAll('\0', '').slice(0, 200).toWellFormed();
    return listed(await load(listIndexStatus, { ...window, ...filter, cluster: cluster?.id, reason, search }), {
      Clicks: (row) => formatCount(row.clicks),
      'Last crawled': (row) => dayOf(row.lastCrawledAt),
      Checked: (row) => dayOf(row.checkedAt),
    });
  }

  const chips = filter ? Object.entries({ cluster: cluster?.name, reason }).filter(([, label]) => label) : [];
  return (
    <Card
      id="pages"
      title="Pages"
      description={descriptionOf(view, summary)}
      flush
      actions={filter && <ListControls address={address} noun="pages" hasChange={false} />}
    >
      <div className="flex flex-wrap items-center gap-2 px-4 pb-3">
        <Segmented
          label="Pages shown"
          choices={Object.entries(views).map(([name, label]) => ({
            label,
            href: hrefOf(address, { view: name, reason: undefined, cursor: undefined }),
            isCurrent: name === view,
          }))}
        />
        {chips.map(([name, label]) => (
          <ButtonLink
            key={name}
            scroll={false}
            className="max-w-full"
            aria-label={`Remove the filter ${label}`}
            href={hrefOf(address, { [name]: undefined, cursor: undefined })}
          >
            <span className="truncate">{label}</span> <X aria-hidden className="shrink-0" />
          </ButtonLink>
        ))}
      </div>
      {await rows()}
    </Card>
  );
}
