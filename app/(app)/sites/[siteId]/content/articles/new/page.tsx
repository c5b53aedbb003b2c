import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CalendarLink } from '@/components/articles/calendar-link';
import { NewArticleForm } from '@/components/articles/new-article-form';
import { PageBody } from '@/components/shell/page-body';
import { PageHeader } from '@/components/ui/page-header';
import { formatCount } from '@/lib/analysis/format';
import { load, requireAccess } from '@/lib/accounts/sign-in/session';
import { getBilling, type BillingView } from '@/lib/accounts/billing/get-billing';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { settings } from '@/lib/platform/settings';
import type { SitePageProps } from '../../../page-props';

export const metadata: Metadata = { title: 'New article' };

function termsOf(credits: BillingView['credits']): string {
  if (!credits) return 'Claude outlines it and then writes it, which takes a few minutes.';
  const [cost, left] = [credits.costs.article.credits, formatCount(credits.remaining)];
  return credits.remaining < cost
    ? `A draft takes ${cost} AI credits and you have ${left}, so you will get the brief alone.`
    : `It takes a few minutes and ${cost} of your ${left} AI credits.`;
}

export default async function NewArticlePage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  await requireAccess('write');
  const { siteId } = await params;
  const { keyword, date, action } = await searchParams;
  const [clusters, { credits }] = await Promise.all([load(listClusters, { siteId }), load(getBilling, {})]);
  const hasClaude = Boolean(settings().ANTHROPIC_API_KEY);
  return (
    <PageBody>
      <PageHeader title="New article" parent={<CalendarLink siteId={siteId} />} />
      <NewArticleForm
        siteId={siteId}
        clusters={clusters.data.map(({ name }) => name)}
        given={{ keyword: keyword?.toString(), date, action }}
        hasClaude={hasClaude}
        terms={hasClaude ? termsOf(credits) : 'Claude is not set up (ANTHROPIC_API_KEY), so you write from the brief.'}
      />
    </PageBody>
  );
}
