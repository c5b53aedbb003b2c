import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { TopicMap } from '@/components/keywords/topic-map';
import { TopicTable } from '@/components/keywords/topic-table';
import { Card } from '@/components/ui/card';
import type { KeywordRun } from '@/lib/keywords/find-run';
import type { SitePageProps } from '../page-props';
import { KeywordScreen } from './keyword-screen';

export const metadata: Metadata = { title: 'Keyword topics' };

const languageNames = new Intl.DisplayNames('en', { type: 'language' });

function howFound({ method, language, usedEmbeddings, namingKey, silhouette }: KeywordRun): string {
  const read = language === 'und' ? '' : `, reading ${languageNames.of(language)}`;
  const quality =
    silhouette === null
      ? ''
      : ` Silhouette ${silhouette.toFixed(2)}: at 1 topics stand fully apart, and near 0 they touch.`;
  return `Found by the ${method} method${usedEmbeddings ? ' with embeddings' : ''}${read}${namingKey ? ', and named by Claude' : ''}.${quality}`;
}

export default function TopicsPage(props: SitePageProps): ReactNode {
  return (
    <KeywordScreen {...props} section="">
      {({ run, home }) => (
        <>
          <Card
            title="Topic map"
            description="The largest topics, sized by demand, with like ones together. Each ring shows how well your pages cover the topic’s groups."
          >
            <TopicMap topics={run.topics} home={home} />
          </Card>
          <Card title="All topics" description={howFound(run)} flush>
            <TopicTable topics={run.topics} home={home} />
          </Card>
        </>
      )}
    </KeywordScreen>
  );
}
