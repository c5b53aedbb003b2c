import { ListChecks } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionCard } from '@/components/actions/action-card';
import { ActionGuide } from '@/components/actions/action-guide';
import { Can } from '@/components/client/viewer';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { GenerateActions } from '@/components/visibility/generate-actions';
import { listActions } from '@/lib/traffic/actions/list-actions';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { listJobs } from '@/lib/platform/queue/get-job';
import type { ActionsResult } from '@/lib/visibility/actions/generate-actions';
import type { SitePageProps } from '../../page-props';
import { VisibilityFrame, type VisibilityView } from '../visibility-frame';

export const metadata: Metadata = { title: 'Next steps' };

async function LastRun({ siteId }: { siteId: string }): Promise<ReactNode> {
  const [job] = (await viewerCan('team'))
    ? (await load(listJobs, { siteId, kind: 'visibility-actions', limit: 1 })).data
    : [];
  if (!job) return null;
  if (job.error) return <Notice tone="bad">Generating actions failed. {job.error.message}</Notice>;
  if (job.status !== 'done')
    return (
      <Card>
        <GenerateActions siteId={siteId} promptIds={[]} creditsEach={null} runningJobId={job.id} />
      </Card>
    );
  const { fallbackReason, writtenByClaude } = job.result as ActionsResult;
  return (
    fallbackReason && (
      <Notice>
        Rules wrote {writtenByClaude > 0 ? 'some of ' : ''}the latest actions, free of charge, because {fallbackReason}.
      </Notice>
    )
  );
}

async function Actions({ siteId, at }: VisibilityView): Promise<ReactNode> {
  const { data: actions } = await load(listActions, { siteId, source: 'visibility', limit: 1000 });
  const choose = (
    <Can>
      <ButtonLink variant="primary" href={at('/prompts').path}>
        Choose prompts
      </ButtonLink>
    </Can>
  );
  return (
    <>
      <LastRun siteId={siteId} />
      {actions.length === 0 ? (
        <Card>
          <EmptyState icon={<ListChecks />} title="No actions yet" actions={choose}>
            Tick the prompts where you want to be named. Each gets its next steps, from the answers and the sources that
            they cite.
          </EmptyState>
        </Card>
      ) : (
        <>
          <p className="text-[13px] text-muted">
            Open ones first. They are also on{' '}
            <Link href={`/sites/${siteId}/actions`} className="link">
              the action board
            </Link>
            , with everything else to do.
          </p>
          <div className="grid grid-cols-1 items-start gap-3 md:grid-cols-2">
            {actions.map((action) => (
              <ActionCard key={action.id} siteId={siteId} action={action}>
                <ActionGuide action={action} />
              </ActionCard>
            ))}
          </div>
        </>
      )}
    </>
  );
}

export default function ActionsPage(props: SitePageProps): ReactNode {
  return (
    <VisibilityFrame {...props} section="/actions">
      {(view) => <Actions {...view} />}
    </VisibilityFrame>
  );
}
