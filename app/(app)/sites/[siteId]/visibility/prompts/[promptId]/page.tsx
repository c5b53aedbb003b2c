import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { CitedPageTable } from '@/components/visibility/citation-tables';
import { GenerateActions } from '@/components/visibility/generate-actions';
import { MovePromptForm } from '@/components/visibility/prompt-forms';
import { SendButton } from '@/components/visibility/send-button';
import { categoryLabels } from '@/lib/visibility/pure/labels';
import { load } from '@/lib/accounts/sign-in/session';
import { getPrompt } from '@/lib/visibility/prompts/list-prompts';
import { getMetrics } from '@/lib/visibility/reports/get-metrics';
import { listCitedPages } from '@/lib/visibility/reports/list-citations';
import { runningJobId } from '../../../load-view';
import type { SitePageProps } from '../../../page-props';
import { AnswersCard } from '../../answers-card';
import { ByEngine, Headline, Ranking } from '../../figures';
import { creditsFor, VisibilityFrame, type VisibilityView } from '../../visibility-frame';

export const metadata: Metadata = { title: 'Prompt' };

async function Prompt({ view, promptId }: { view: VisibilityView; promptId: string }): Promise<ReactNode> {
  const { siteId, scope, project, topics } = view;
  const [prompt, metrics, pages, jobId] = await Promise.all([
    load(getPrompt, { ...scope, promptId }),
    load(getMetrics, scope),
    load(listCitedPages, { ...scope, limit: 15 }),
    runningJobId(siteId, 'visibility-actions'),
  ]);
  const archived = prompt.archivedAt !== null;
  return (
    <>
      <header className="flex flex-wrap items-center gap-3">
        <div className="min-w-0 flex-1 basis-64 wrap-anywhere">
          <h2 className="text-base font-semibold">{prompt.content}</h2>
          <p className="text-[13px] text-muted">
            {prompt.topic} · {categoryLabels[prompt.category]} {archived && <Badge tone="warn">Archived</Badge>}
          </p>
        </div>
        <SendButton
          method="PUT"
          path={`/sites/${siteId}/visibility/prompts/${promptId}`}
          body={{ archived: !archived }}
        >
          {archived ? 'Track again' : 'Archive'}
        </SendButton>
      </header>
      {prompt.answers > 0 && (
        <>
          <Headline
            view={view}
            metrics={{ ...metrics, notes: metrics.notes.filter(({ code }) => code !== 'few_prompts') }}
          />
          <Ranking view={view} />
          <ByEngine view={view} metrics={metrics} />
          <Card title="Most cited pages" flush>
            <CitedPageTable siteId={siteId} list={pages} />
          </Card>
        </>
      )}
      <Can>
        <Card>
          <GenerateActions
            siteId={siteId}
            promptIds={[promptId]}
            creditsEach={creditsFor('visibilityActions', project)}
            runningJobId={jobId}
          />
        </Card>
      </Can>
      <AnswersCard {...view} />
      <Can>
        <Card title="Topic and kind" description="The words stay as they are, since the answers belong to them.">
          <MovePromptForm siteId={siteId} prompt={prompt} topics={topics} />
        </Card>
      </Can>
    </>
  );
}

export default async function PromptPage(props: SitePageProps<{ promptId: string }>): Promise<ReactNode> {
  const { promptId } = await props.params;
  return (
    <VisibilityFrame {...props} section="/prompts" prompts="all" promptId={promptId}>
      {(view) => <Prompt view={view} promptId={promptId} />}
    </VisibilityFrame>
  );
}
