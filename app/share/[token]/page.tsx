import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import type { Query } from '@/components/report/address';
import { SharedReport } from '@/components/sharing/shared-report';
import { PageBody } from '@/components/shell/page-body';
import { EmptyState } from '@/components/ui/empty-state';
import { AppError } from '@/lib/platform/errors';
import type { ClientReport } from '@/lib/agency/sharing/client-report';
import { openShareLink } from '@/lib/agency/sharing/open-share-link';

interface Props {
  params: Promise<{ token: string }>;
  searchParams: Promise<Query>;
}

// Cached, so that the title and the page count as one view.
const open = cache((token: string): Promise<ClientReport | AppError> =>
  openShareLink(token, 'page').catch((error: unknown) => (error instanceof AppError ? error : Promise.reject(error))),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const content = await open((await params).token);
  return {
    title: { absolute: content instanceof AppError ? 'Report' : `${content.site.name} · ${content.brand.name}` },
    description: null,
    robots: { index: false, follow: false },
    referrer: 'no-referrer',
  };
}

export default async function SharedReportPage({ params, searchParams }: Props): Promise<ReactNode> {
  const [{ token }, query] = await Promise.all([params, searchParams]);
  const content = await open(token);
  if (!(content instanceof AppError))
    return <SharedReport content={content} address={{ path: `/share/${token}`, query }} />;
  if (content.code === 'not_found') notFound();
  return (
    <PageBody>
      <EmptyState title="This report is busy">{content.message}</EmptyState>
    </PageBody>
  );
}
