import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { hrefOf } from '@/components/report/address';
import { NoRows, Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { Card } from '@/components/ui/card';
import { Segmented } from '@/components/ui/segmented';
import { AddPromptsForm } from '@/components/visibility/prompt-forms';
import { PromptSuggester } from '@/components/visibility/prompt-suggestions';
import { PromptTable } from '@/components/visibility/prompt-table';
import { load } from '@/lib/accounts/sign-in/session';
import { listPrompts } from '@/lib/visibility/prompts/list-prompts';
import { runningJobId } from '../../load-view';
import type { SitePageProps } from '../../page-props';
import { creditsFor, VisibilityFrame, type VisibilityView } from '../visibility-frame';

export const metadata: Metadata = { title: 'Prompts' };

async function Prompts({ siteId, project, topics, scope, address, at }: VisibilityView): Promise<ReactNode> {
  const status = address.query.status === 'archived' ? 'archived' : 'active';
  const { data, nextCursor } = await load(listPrompts, {
    ...scope,
    status,
    cursor: address.query.cursor,
    limit: ROWS_PER_PAGE,
  });
  const choices = Object.entries({ active: 'Tracked', archived: 'Archived' }).map(([value, label]) => ({
    label,
    href: hrefOf(address, { status: value, cursor: undefined }),
    isCurrent: value === status,
  }));
  return (
    <>
      <Card
        title="Prompts"
        description="The questions that are put to the assistants."
        actions={<Segmented label="Status" choices={choices} />}
        flush
      >
        {data.length > 0 ? (
          <PromptTable
            siteId={siteId}
            prompts={data}
            address={at('/prompts')}
            creditsEach={creditsFor('visibilityActions', project)}
            runningJobId={await runningJobId(siteId, 'visibility-actions')}
          />
        ) : (
          <NoRows>
            {status === 'active' && project.activePrompts === 0
              ? 'No prompts yet. Twenty or more give a score that you can rely on.'
              : 'No prompts match.'}
          </NoRows>
        )}
        <Pager address={address} nextCursor={nextCursor} />
      </Card>
      <Can>
        <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
          <PromptSuggester siteId={siteId} credits={creditsFor('promptSuggestions', project)} />
          <Card title="Your own prompts">
            <AddPromptsForm siteId={siteId} topics={topics} />
          </Card>
        </div>
      </Can>
    </>
  );
}

export default function PromptsPage(props: SitePageProps): ReactNode {
  return (
    <VisibilityFrame {...props} section="/prompts" prompts="all">
      {(view) => <Prompts {...view} />}
    </VisibilityFrame>
  );
}
