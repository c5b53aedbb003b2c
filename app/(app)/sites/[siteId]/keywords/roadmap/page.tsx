import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionBoard } from '@/components/actions/action-board';
import { listActions } from '@/lib/actions/list-actions';
import { load } from '@/lib/auth/session';
import type { SitePageProps } from '../../page-props';
import { KeywordFrame, type KeywordView } from '../keyword-screen';
import { NewRun } from '../new-run';

export const metadata: Metadata = { title: 'Roadmap' };

async function Roadmap({ siteId, run }: KeywordView<unknown>): Promise<ReactNode> {
  const { data: actions } = await load(listActions, { siteId, limit: 1000 });
  return run || actions.length > 0 ? <ActionBoard siteId={siteId} actions={actions} /> : <NewRun siteId={siteId} />;
}

export default function RoadmapPage(props: SitePageProps): ReactNode {
  return (
    <KeywordFrame {...props} section="/roadmap">
      {(view) => <Roadmap {...view} />}
    </KeywordFrame>
  );
}
