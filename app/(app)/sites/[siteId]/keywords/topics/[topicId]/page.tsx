import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { notFound } from 'next/navigation';
import { PageBreakdown } from '@/components/keywords/breakdowns';
import { AdoptTopicButton } from '@/components/queries/adopt-topic-button';
import { Card } from '@/components/ui/card';
import { formatCount, plural } from '@/lib/analysis/format';
import type { SitePageProps } from '../../../page-props';
import { GroupList } from '../../group-list';
import { KeywordScreen } from '../../keyword-screen';

export const metadata: Metadata = { title: 'Topic' };

export default async function TopicPage(props: SitePageProps<{ topicId: string }>): Promise<ReactNode> {
  const { siteId, topicId } = await props.params;
  return (
    <KeywordScreen {...props} section="">
      {(view) => {
        const topic = view.run.topics.find(({ id }) => String(id) === topicId) ?? notFound();
        const totals = [
          `${plural(topic.keywordCount, 'keyword')} in ${plural(topic.groupCount, 'group')}`,
          topic.volume !== null && `${formatCount(topic.volume)} searches a month`,
          topic.impressions !== null && plural(topic.impressions, 'impression'),
          topic.clicks !== null && plural(topic.clicks, 'click'),
        ];
        const address = { ...view.address, path: `${view.home.path}/topics/${topic.id}` };
        return (
          <>
            <AdoptTopicButton siteId={siteId} runId={view.run.id} topicId={topic.id} />
            <GroupList
              view={{ ...view, address }}
              filter={{ topic: topic.id }}
              title={topic.name}
              description={totals.filter(Boolean).join(' · ')}
              empty="There are no more groups."
            />
            {topic.pages.length > 0 && (
              <Card title="Pages that rank for this topic" flush>
                <PageBreakdown pages={topic.pages} />
              </Card>
            )}
          </>
        );
      }}
    </KeywordScreen>
  );
}
