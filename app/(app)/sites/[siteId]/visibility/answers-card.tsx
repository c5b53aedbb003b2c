import type { ReactNode } from 'react';
import { hrefOf } from '@/components/report/address';
import { Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { Card } from '@/components/ui/card';
import { Segmented } from '@/components/ui/segmented';
import { AnswerList } from '@/components/visibility/answer-list';
import { load } from '@/lib/accounts/sign-in/session';
import { listAnswers, type Outcome } from '@/lib/visibility/answers/list-answers';
import type { VisibilityView } from './visibility-frame';

const outcomes: [Outcome | undefined, string][] = [
  [undefined, 'All'],
  ['named', 'Named'],
  ['absent', 'Not named'],
  ['cited', 'Cited'],
  ['failed', 'Failed'],
];

export async function AnswersCard({ siteId, scope, address }: VisibilityView): Promise<ReactNode> {
  const outcome = outcomes.find(([value]) => value === address.query.outcome)?.[0];
  const { data, nextCursor } = await load(listAnswers, {
    ...scope,
    outcome,
    cursor: address.query.cursor,
    limit: ROWS_PER_PAGE,
  });
  const choices = outcomes.map(([value, label]) => ({
    label,
    href: hrefOf(address, { outcome: value, cursor: undefined }),
    isCurrent: value === outcome,
  }));
  return (
    <Card
      title="Answers"
      description="Newest first, each in full."
      actions={<Segmented label="Outcome" choices={choices} />}
      flush
    >
      <AnswerList siteId={siteId} answers={data} />
      <Pager address={address} nextCursor={nextCursor} />
    </Card>
  );
}
