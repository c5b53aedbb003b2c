import { Telescope } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BlogForm } from '@/components/content/blog-form';
import { BlogReport } from '@/components/content/blog-report';
import { ContentFrame } from '@/components/content/content-frame';
import { CrawlNotes } from '@/components/content/crawl-notes';
import { hrefOf } from '@/components/report/address';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { LocalTime } from '@/components/ui/local-time';
import { Segmented } from '@/components/ui/segmented';
import { formatCount, formatPeriod, plural } from '@/lib/analysis/format';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { costOf } from '@/lib/accounts/billing/credit-costs';
import { sellsPlans } from '@/lib/accounts/billing/plans';
import { settings } from '@/lib/platform/settings';
import { listBlogAnalyses } from '@/lib/content/competitors/analyze-blog';
import { runningJobId } from '../../load-view';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'Competitors’ blogs' };

export default async function CompetitorsPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, query] = await Promise.all([params, searchParams]);
  const { data: analyses } = await load(listBlogAnalyses, { siteId });
  const analysis = analyses.find(({ url }) => url === query.url) ?? analyses[0];
  const search = {
    isAvailable: Boolean(settings().ANTHROPIC_API_KEY),
    credits: sellsPlans() ? costOf('blogAnalysis') : null,
  };
  const choices = analyses.map(({ url }) => ({
    label: url.replace(/^https?:\/\/(www\.)?/, ''),
    href: hrefOf({ path: `/sites/${siteId}/content/competitors`, query: { url } }),
    isCurrent: url === analysis?.url,
  }));
  return (
    <ContentFrame section="/competitors" description="What another blog covers that you don’t, and the reverse.">
      {(await viewerCan('write')) && (
        <Card>
          <BlogForm siteId={siteId} runningJobId={await runningJobId(siteId, 'blog')} search={search} />
        </Card>
      )}
      {analysis ? (
        <>
          <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
            <Segmented label="Blogs" choices={choices} />
            <p className="text-[13px] text-muted">
              {plural(analysis.postCount, 'post')}
              {analysis.uncheckedCount > 0 &&
                `, and ${formatCount(analysis.uncheckedCount)} that could not be read`} ·{' '}
              <LocalTime moment={analysis.analyzedAt} />
              {analysis.period && ` · Impressions for ${formatPeriod(analysis.period)}`}
            </p>
          </div>
          <CrawlNotes notes={analysis.notes}>
            <BlogReport analysis={analysis} />
          </CrawlNotes>
        </>
      ) : (
        <Card>
          <EmptyState icon={<Telescope />} title="No blog analyzed yet">
            Pagetide reads up to 300 pages of any public blog, sorts its posts into topics, and sets them against your
            own pages, queries and keyword lists.
          </EmptyState>
        </Card>
      )}
    </ContentFrame>
  );
}
