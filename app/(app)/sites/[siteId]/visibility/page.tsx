import { MessagesSquare } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { hrefOf } from '@/components/report/address';
import { NoRows } from '@/components/report/list-controls';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { FunnelTable } from '@/components/visibility/funnel-table';
import { StandingTable } from '@/components/visibility/standing-table';
import { listOf, plural } from '@/lib/analysis/format';
import { pageMetrics } from '@/lib/analysis/report-columns';
import type { VisibilityFigures } from '@/lib/visibility/pure/figures';
import { load, tryLoad } from '@/lib/accounts/sign-in/session';
import { getReport } from '@/lib/traffic/reports/get-report';
import { getMetrics } from '@/lib/visibility/reports/get-metrics';
import type { SitePageProps } from '../page-props';
import { ByEngine, Headline, Ranking } from './figures';
import { VisibilityFrame, type VisibilityView } from './visibility-frame';

export const metadata: Metadata = { title: 'AI visibility' };

function NoAnswers({ project, at }: VisibilityView): ReactNode {
  const hasPrompts = project.activePrompts > 0;
  const actions = (
    <Can>
      <ButtonLink
        variant={hasPrompts ? 'secondary' : 'primary'}
        href={at(hasPrompts ? '/competitors' : '/prompts').path}
      >
        {hasPrompts ? 'Add competitors' : 'Choose prompts'}
      </ButtonLink>
      <ButtonLink href={`${at('/answers').path}?add=1`}>Paste an answer</ButtonLink>
    </Can>
  );
  return (
    <Card>
      <EmptyState
        icon={<MessagesSquare />}
        title={hasPrompts ? 'No answers yet' : 'Do assistants recommend you?'}
        actions={actions}
      >
        {hasPrompts
          ? `You track ${plural(project.activePrompts, 'prompt')}. Figures appear with the first scan or pasted answer.`
          : 'Track the questions that buyers ask Claude, ChatGPT, Perplexity and Gemini. See whom they name, which pages they cite, and the visits that follow.'}
      </EmptyState>
    </Card>
  );
}

async function Funnel({ siteId, address: { query } }: VisibilityView): Promise<ReactNode> {
  const report = await tryLoad(getReport, { siteId, start: query.start, end: query.end });
  const hasPages = !(report instanceof Error) && pageMetrics(report).length > 0;
  return (
    <Card
      title="From search to assistants"
      description="Each cluster’s traffic beside its citations, from all prompts and engines."
      flush
    >
      {hasPages ? (
        <FunnelTable siteId={siteId} report={report} />
      ) : (
        <NoRows>This needs Search Console or GA4 data by page for the period. Add it under Data.</NoRows>
      )}
    </Card>
  );
}

function tone({ mentions, answers, sentiment }: VisibilityFigures): string {
  const feelings = Object.entries(sentiment).flatMap(([name, count]) => (count > 0 ? [`${count} ${name}`] : []));
  return `Named in ${mentions} of ${plural(answers, 'answer')}${mentions > 0 ? `: ${listOf(feelings)}` : ''}.`;
}

async function Overview(view: VisibilityView): Promise<ReactNode> {
  if (!view.project.lastAnswerOn) return <NoAnswers {...view} />;
  const metrics = await load(getMetrics, view.scope);
  const topics = metrics.topics.map((row) => ({
    ...row,
    key: row.id,
    label: row.name,
    href: hrefOf(view.at('/prompts'), { topicId: row.id }),
  }));
  const groups = [
    ...(view.scope.prompts === 'branded'
      ? []
      : [{ title: 'In the score', figures: metrics.totals, prompts: view.scope.prompts }]),
    { title: 'Prompts that name you', figures: metrics.branded, prompts: 'branded' },
  ].filter(({ figures }) => figures.answers > 0);
  return (
    <>
      <Headline view={view} metrics={metrics} />
      {metrics.totals.answers === 0 ? (
        <Card>
          <p className="text-center text-muted">No answers match this period and these filters.</p>
        </Card>
      ) : (
        <>
          <Ranking
            view={view}
            actions={
              <Can>
                <ButtonLink href={hrefOf(view.at('/competitors'))}>Edit competitors</ButtonLink>
              </Can>
            }
          />
          <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-2">
            <ByEngine view={view} metrics={metrics} />
            <Card title="By topic" description="A change is called only where it is beyond noise." flush>
              <StandingTable label="By topic" heading="Topic" rows={topics} extras={['coverage']} />
            </Card>
          </div>
        </>
      )}
      <Funnel {...view} />
      {groups.length > 0 && (
        <Card
          title="Sentiment"
          description={view.project.isSample ? 'Generated.' : 'Model-labelled by Claude, and unknown without it.'}
          flush
        >
          {groups.map(({ title, figures, prompts }) => (
            <div key={title} className="flex flex-wrap items-center gap-x-3 border-t px-4 py-2 text-[13px]">
              <h3 className="w-44 font-medium">{title}</h3>
              <p className="flex-1 basis-64 text-muted">{tone(figures)}</p>
              <ButtonLink variant="quiet" href={hrefOf(view.at('/answers'), { prompts, outcome: 'named' })}>
                Read them
              </ButtonLink>
            </div>
          ))}
        </Card>
      )}
    </>
  );
}

export default function OverviewPage(props: SitePageProps): ReactNode {
  return (
    <VisibilityFrame {...props} section="" prompts="unbranded">
      {(view) => <Overview {...view} />}
    </VisibilityFrame>
  );
}
