import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { PasteForm, UploadForm } from '@/components/visibility/answer-forms';
import { RereadAnswers } from '@/components/visibility/reread-answers';
import { plural } from '@/lib/analysis/format';
import { load } from '@/lib/accounts/sign-in/session';
import { listPrompts } from '@/lib/visibility/prompts/list-prompts';
import type { SitePageProps } from '../../page-props';
import { AnswersCard } from '../answers-card';
import { creditsFor, VisibilityFrame, type VisibilityView } from '../visibility-frame';

export const metadata: Metadata = { title: 'Answers' };

async function Answers(view: VisibilityView): Promise<ReactNode> {
  const { siteId, project, address } = view;
  const { data: prompts } = await load(listPrompts, { siteId, limit: 200 });
  const credits = creditsFor('pastedSentiment', project);
  const cost = credits
    ? ` Labelling sentiment takes ${plural(credits, 'credit')} for up to 20 mentions at a time.`
    : '';
  const canScan = project.engines.some(({ isConfigured }) => isConfigured) || project.isSample;
  return (
    <>
      <Can>
        <details open={Boolean(address.query.add) || !canScan}>
          <summary className={`${buttonClass()} list-none [&::-webkit-details-marker]:hidden`}>
            Paste or upload answers
          </summary>
          <div className="mt-3 grid grid-cols-1 items-start gap-5 lg:grid-cols-[2fr_1fr]">
            <Card
              title="Paste an answer"
              description={`From any assistant. A new prompt is tracked from then on.${cost}`}
            >
              <PasteForm siteId={siteId} brand={project.brand} prompts={prompts.map(({ content }) => content)} />
            </Card>
            <Card title="Upload many" description="The same file twice adds nothing.">
              <UploadForm siteId={siteId} />
            </Card>
          </div>
        </details>
      </Can>
      <AnswersCard {...view} />
      <Can>
        <RereadAnswers siteId={siteId} credits={credits} />
      </Can>
    </>
  );
}

export default function AnswersPage(props: SitePageProps): ReactNode {
  return (
    <VisibilityFrame {...props} section="/answers" prompts="all">
      {(view) => <Answers {...view} />}
    </VisibilityFrame>
  );
}
