import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ContentFrame } from '@/components/content/content-frame';
import { SourceChecker } from '@/components/content/source-checker';

export const metadata: Metadata = { title: 'Source tools' };

export default function SourceToolsPage(): ReactNode {
  return (
    <ContentFrame section="/source" description="Check a page’s source file before it is published.">
      <SourceChecker />
    </ContentFrame>
  );
}
