import { ListChecks } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionBoard } from '@/components/actions/action-board';
import { NewActionForm } from '@/components/actions/new-action-form';
import { Can } from '@/components/client/viewer';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { listActions } from '@/lib/traffic/actions/list-actions';
import { listMembers } from '@/lib/accounts/members/list-members';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Action board' };

export default async function ActionBoardPage({ params }: SitePageProps): Promise<ReactNode> {
  const { siteId } = await params;
  const { data: actions } = await load(listActions, { siteId, limit: 1000 });
  const members = (await viewerCan('team')) ? (await load(listMembers, { limit: 1000 })).data : [];
  const team = members.flatMap(({ id, name, email, role }) => (role === 'client' ? [] : { id, name: name ?? email }));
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
        description="All the work on this site, one card to a page. The watch ticks off what it sees done."
      />
      <Can>
        <NewActionForm siteId={siteId} />
      </Can>
      {actions.length > 0 ? (
        <ActionBoard siteId={siteId} actions={actions} team={team} />
      ) : (
        <Card>
          <EmptyState icon={<ListChecks />} title="Nothing on the board yet" actions={sources}>
            Each briefing puts its things to do here, and a keyword plan its roadmap. Add any finding, opportunity or
            audit problem with a click.
          </EmptyState>
        </Card>
      )}
    </PageBody>
  );
}
