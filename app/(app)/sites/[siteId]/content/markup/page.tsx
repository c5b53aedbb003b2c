import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ContentFrame } from '@/components/content/content-frame';
import { OgImageTool } from '@/components/markup/og-image-tool';
import { SchemaTool } from '@/components/markup/schema-tool';
import { load } from '@/lib/accounts/sign-in/session';
import { getSite } from '@/lib/accounts/sites/get-site';
import type { SitePageProps } from '../../page-props';

export const metadata: Metadata = { title: 'Markup' };

export default async function MarkupPage({ params }: SitePageProps): Promise<ReactNode> {
  const site = await load(getSite, await params);
  return (
    <ContentFrame section="/markup" description="Generate a page’s structured data and link preview.">
      <SchemaTool />
      <OgImageTool siteName={site.name} />
    </ContentFrame>
  );
}
