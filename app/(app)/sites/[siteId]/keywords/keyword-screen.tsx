import { Download, ListChecks, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { keywordHref } from '@/components/keywords/keyword-href';
import type { Address } from '@/components/report/address';
import { DataNotes } from '@/components/report/data-notes';
import { siteViewTitle } from '@/components/shell/destinations';
import { PageBody } from '@/components/shell/page-body';
import { buttonClass, ButtonLink } from '@/components/ui/button';
import { LocalTime } from '@/components/ui/local-time';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { formatPeriod, plural } from '@/lib/analysis/format';
import { load } from '@/lib/accounts/sign-in/session';
import type { KeywordRun } from '@/lib/keywords/find-run';
import { getKeywordRun, listKeywordRuns } from '@/lib/keywords/get-run';
import type { SitePageProps } from '../page-props';
import { NewRun } from './new-run';

export interface KeywordView<Run = KeywordRun> {
  siteId: string;
  run: Run;
  /** The Keywords tab, with the run if an earlier one is shown. */
  home: Address;
  /** This screen. */
  address: Address;
}

type Props<Run> = SitePageProps & { section: string; children: (view: KeywordView<Run>) => ReactNode };

/** These say that the run is not what was asked for, so they are never folded away. */
const warnings = ['few_clusters', 'no_pages', 'sitemap', 'no_embeddings', 'topic_count', 'unused_seeds'];

function RunLine({ run }: { run: KeywordRun }): ReactNode {
  const { totals, counts, period, createdAt } = run;
  return (
    <>
      {plural(totals.keywordCount, 'keyword')} in {plural(counts.groups, 'group')}, with {plural(counts.gap, 'gap')} and{' '}
      {plural(counts.conflicts, 'conflict')}
      {period && ` · Search data for ${formatPeriod(period)}`} · Run <LocalTime moment={createdAt} />
    </>
  );
}

/** The frame of every screen under the tab, whether or not there is a run yet. */
export async function KeywordFrame({
  params,
  searchParams,
  section,
  children,
}: Props<KeywordRun | null>): Promise<ReactNode> {
  const [{ siteId }, query] = await Promise.all([params, searchParams]);
  const newestId = (await load(listKeywordRuns, { siteId, limit: 1 })).data[0]?.id;
  const runId = query.run ?? newestId;
  const run = runId ? await load(getKeywordRun, { siteId, runId }) : null;
  const home = { path: `/sites/${siteId}/keywords`, query: { run: query.run } };
  const notes = run?.notes ?? [];
  const shown = notes.filter(({ code }) => warnings.includes(code));
  const actions = run && (
    <>
      <a href={`/api/v1${home.path}/runs/${run.id}/download`} download className={buttonClass()}>
        <Download aria-hidden />
        Download
      </a>
      <ButtonLink href={`/sites/${siteId}/actions`}>
        <ListChecks aria-hidden />
        Roadmap
      </ButtonLink>
      <Can>
        <ButtonLink href={keywordHref(home, '/runs')}>
          <RefreshCw aria-hidden />
          New run
        </ButtonLink>
      </Can>
    </>
  );
  return (
    <PageBody>
      <PageHeader
        title={siteViewTitle(`/keywords${section}`)}
        description={
          run ? (
            <RunLine run={run} />
          ) : (
            'From your queries and keyword lists to a plan of what to write, improve and merge.'
          )
        }
        actions={actions}
      />
      {runId !== newestId && (
        <Notice action={<ButtonLink href={home.path}>Show the latest</ButtonLink>}>
          This is an earlier run. The action board always follows the latest.
        </Notice>
      )}
      {shown.length > 0 && (
        <Notice tone="warn">
          {shown.map(({ message }) => (
            <p key={message}>{message}</p>
          ))}
        </Notice>
      )}
      {children({ siteId, run, home, address: { path: home.path + section, query } })}
      <DataNotes notes={notes.filter((note) => !shown.includes(note))} />
    </PageBody>
  );
}

/** A screen about one run. Before the first, it offers to start one. */
export function KeywordScreen({ children, ...props }: Props<KeywordRun>): ReactNode {
  return (
    <KeywordFrame {...props}>
      {({ run, ...view }) => (run ? children({ ...view, run }) : <NewRun siteId={view.siteId} />)}
    </KeywordFrame>
  );
}
