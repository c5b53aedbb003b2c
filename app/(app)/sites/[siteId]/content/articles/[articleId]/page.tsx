import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ArticleEditor } from '@/components/articles/article-editor';
import { PageBody } from '@/components/shell/page-body';
import { getArticle } from '@/lib/content/articles/get-article';
import { load } from '@/lib/accounts/sign-in/session';
import type { SitePageProps } from '../../../page-props';

export const metadata: Metadata = { title: 'Article' };

export default async function ArticlePage({ params }: SitePageProps<{ articleId: string }>): Promise<ReactNode> {
  const { siteId, articleId } = await params;
  return (
    <PageBody>
      <ArticleEditor key={articleId} siteId={siteId} loaded={await load(getArticle, { siteId, articleId })} />
    </PageBody>
  );
}
