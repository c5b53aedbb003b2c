import { Tags } from 'lucide-react';
import type { ReactNode } from 'react';
import { RunForm } from '@/components/keywords/run-form';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import type { RunOptions } from '@/lib/keywords/run-options';
import { getKeywordSources } from '@/lib/keywords/start-run';
import { getSite } from '@/lib/accounts/sites/get-site';
import { runningJobId } from '../load-view';

export async function NewRun({ siteId, options }: { siteId: string; options?: RunOptions }): Promise<ReactNode> {
  if (!(await viewerCan('write'))) {
    return options ? null : (
      <Card>
        <EmptyState icon={<Tags />} title="No keyword plan yet">
          It shows here once the team has made one.
        </EmptyState>
      </Card>
    );
  }
  const [site, sources, jobId] = await Promise.all([
    load(getSite, { siteId }),
    load(getKeywordSources, { siteId }),
    runningJobId(siteId, 'keywords'),
  ]);
  if (!sources.hasQueries && sources.listed === 0) {
    return (
      <Card>
        <EmptyState
          icon={<Tags />}
          title="No keywords yet"
          actions={
            <ButtonLink href={`/sites/${siteId}/data`} variant="primary">
              Add data
            </ButtonLink>
          }
        >
          Connect Google, or drop in a Search Console export or a list from Ahrefs, Semrush or Keyword Planner. One
          keyword a line works too.
        </EmptyState>
      </Card>
    );
  }
  return (
    <Card
      title={options ? 'New run' : 'Your first keyword plan'}
      description="Sorts keywords into groups and topics, maps each group to a page, and puts the work that is left on the action board, as a 90-day roadmap."
    >
      <RunForm siteId={siteId} siteUrl={site.url} sources={sources} options={options} runningJobId={jobId} />
    </Card>
  );
}
