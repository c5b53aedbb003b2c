import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CompetitorList } from '@/components/visibility/name-list';
import { load } from '@/lib/accounts/sign-in/session';
import { listCompetitors } from '@/lib/visibility/competitors';
import type { SitePageProps } from '../../page-props';
import { Ranking } from '../figures';
import { VisibilityFrame, type VisibilityView } from '../visibility-frame';

export const metadata: Metadata = { title: 'Competitors in AI answers' };

async function Competitors(view: VisibilityView): Promise<ReactNode> {
  const { data } = await load(listCompetitors, { siteId: view.siteId });
  return (
    <>
      {view.project.lastAnswerOn && <Ranking view={view} />}
      <CompetitorList siteId={view.siteId} competitors={data} />
    </>
  );
}

export default function CompetitorsPage(props: SitePageProps): ReactNode {
  return (
    <VisibilityFrame {...props} section="/competitors" prompts="unbranded">
      {(view) => <Competitors {...view} />}
    </VisibilityFrame>
  );
}
