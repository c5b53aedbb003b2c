import { ListChecks } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionBoard } from '@/components/actions/action-board';
import { Can } from '@/components/client/viewer';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { listActions } from '@/lib/traffic/actions/list-actions';
import { load } from '@/lib/accounts/sign-in/session';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Action board' };

export default async function ActionBoardPage({ params }: SitePageProps): Promise<ReactNode> {
  const { siteId } = await params;
  const { data: actions } = await load(listActions, { siteId, limit: 1000 });
  const sources = (
    <Can>
      <ButtonLink variant="primary" href={`/sites/${siteId}/keywords`}>
        Plan from keywords
      </ButtonLink>
      <ButtonLink href={`/sites/${siteId}/visibility/prompts`}>Choose AI prompts</ButtonLink>
    </Can>
  );
  return (
    <PageBody>
      <PageHeader
        title="Action board"
        description="The keyword plan’s 90-day roadmap and the next steps for AI visibility, in one place."
      />
      {actions.length > 0 ? (
        <ActionBoard siteId={siteId} actions={actions} />
      ) : (
        <Card>
          <EmptyState icon={<ListChecks />} title="Nothing on the board yet" actions={sources}>
            A keyword plan fills it with what to write, improve and merge. Once an action is completed, its effect is
            measured.
          </EmptyState>
        </Card>
      )}
    </PageBody>
  );
}
