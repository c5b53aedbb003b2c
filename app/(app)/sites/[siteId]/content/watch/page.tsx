import { Eye } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { ContentFrame } from '@/components/content/content-frame';
import { singleValues, type Address } from '@/components/report/address';
import { Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { ChangeRows } from '@/components/watch/change-rows';
import { EventList } from '@/components/watch/event-list';
import { ProblemList } from '@/components/watch/problem-list';
import { MarkProblems, SwitchOn } from '@/components/watch/watch-controls';
import { load, tryLoad } from '@/lib/accounts/sign-in/session';
import { getSite, type SiteView } from '@/lib/accounts/sites/get-site';
import { formatCount } from '@/lib/analysis/format';
import { getWatch, listWatchProblems, type WatchView } from '@/lib/health/watch/get-watch';
import { listChangeEvents, listPageChanges } from '@/lib/health/watch/list-changes';
import { BadAddress } from '../../load-view';
import type { SitePageProps } from '../../page-props';
import { watchPromise } from '../../watch-cards';
import { WatchStatus } from './watch-status';

export const metadata: Metadata = { title: 'Daily watch' };

const EVENTS_PER_PAGE = 20;
const PROBLEMS_SHOWN = 10;
const description = 'What happened to your most valuable pages, read once a day.';

async function Problems({
  site,
  watch,
  isWhole,
}: {
  site: SiteView;
  watch: WatchView;
  isWhole: boolean;
}): Promise<ReactNode> {
  const { data: problems } = await load(listWatchProblems, { siteId: site.id, limit: 1000 });
  const flagged = problems.filter(({ priority, isIntended }) => priority && !isIntended).map(({ id }) => id);
  const shown = isWhole ? problems : problems.slice(0, PROBLEMS_SHOWN);
  if (problems.length === 0 && watch.pagesUnread === watch.pages) return null;
  const actions = (
    <>
      {shown.length < problems.length && (
        <ButtonLink href="?problems=all">Show {formatCount(problems.length - shown.length)} more</ButtonLink>
      )}
      {flagged.length > 1 && shown.length === problems.length && (
        <Can>
          <MarkProblems siteId={site.id} problemIds={flagged} isIntended label="All of this is meant">
            All of this is meant
          </MarkProblems>
        </Can>
      )}
    </>
  );
  return (
    <Card
      title="Kept out of search"
      description={
        problems.length > 0
          ? 'A flag ends with the first run that finds the page mended.'
          : 'None of the pages that were read is blocked, gone, set to noindex or canonicalised away.'
      }
      actions={actions}
      flush
    >
      {shown.length > 0 && <ProblemList site={site} problems={shown} />}
    </Card>
  );
}

async function OneEvent({ site, address }: { site: SiteView; address: Address }): Promise<ReactNode> {
  const { event: eventId, cursor } = address.query;
  const changes = await tryLoad(listPageChanges, { siteId: site.id, eventId, cursor, limit: ROWS_PER_PAGE });
  if (changes instanceof Error) return <BadAddress message={changes.message} path={address.path} />;
  const back = <ButtonLink href={address.path}>All changes</ButtonLink>;
  return (
    <ContentFrame section="/watch" description={description} actions={back}>
      <Card title="Changed together">
        {changes.data.length > 0 ? <ChangeRows changes={changes.data} site={site} /> : 'There is no such change.'}
      </Card>
      <Pager address={address} nextCursor={changes.nextCursor} />
    </ContentFrame>
  );
}

export default async function WatchPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, given] = await Promise.all([params, searchParams]);
  const address = { path: `/sites/${siteId}/content/watch`, query: singleValues(given) };
  const [site, watch] = await Promise.all([load(getSite, { siteId }), load(getWatch, { siteId })]);
  if (address.query.event) return <OneEvent site={site} address={address} />;
  const events = await tryLoad(listChangeEvents, { siteId, cursor: address.query.cursor, limit: EVENTS_PER_PAGE });
  if (events instanceof Error) return <BadAddress message={events.message} path={address.path} />;
  const switchOn = !site.isSample && (
    <Can>
      <SwitchOn siteId={siteId} />
    </Can>
  );
  return (
    <ContentFrame section="/watch" description={description}>
      {watch.enabled ? (
        <WatchStatus site={site} watch={watch} />
      ) : (
        <Card>
          <EmptyState icon={<Eye />} title="The watch is off" actions={switchOn}>
            {watchPromise(watch.pageLimit)}
          </EmptyState>
        </Card>
      )}
      {watch.lastRunAt && <Problems site={site} watch={watch} isWhole={address.query.problems === 'all'} />}
      {(watch.lastRunAt || events.data.length > 0) && (
        <Card
          title="What changed"
          description={
            events.data.length > 0
              ? 'Each is marked on your charts, and an edit’s effect on clicks is measured.'
              : 'Nothing yet. Dates, prices, sidebars and comments do not count as changes.'
          }
          actions={events.data.length > 0 && <ButtonLink href={`/sites/${siteId}/changes`}>Did it work?</ButtonLink>}
          flush
        >
          {events.data.length > 0 && <EventList site={site} events={events.data} />}
        </Card>
      )}
      <Pager address={address} nextCursor={events.nextCursor} pageSize={EVENTS_PER_PAGE} />
    </ContentFrame>
  );
}
