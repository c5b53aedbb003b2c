import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ContentFrame } from '@/components/content/content-frame';
import { SourceChecker } from '@/components/content/source-checker';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'Source tools' };

export default async function SourceToolsPage({ params }: SitePageProps): Promise<ReactNode> {
  const { siteId } = await params;
  return (
    <ContentFrame siteId={siteId} section="/source" description="Check a page’s source file before it is published.">
      <SourceChecker />
    </ContentFrame>
  );
}
