import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AnnotationList } from '@/components/annotations/annotation-list';
import { DownloadLink } from '@/components/report/download-link';
import { Pager, ROWS_PER_PAGE } from '@/components/report/list-controls';
import { PageBody } from '@/components/shell/page-body';
import { PageHeader } from '@/components/ui/page-header';
import { listAnnotations } from '@/lib/traffic/annotations/list-annotations';
import { tryLoad } from '@/lib/accounts/sign-in/session';
import { BadAddress } from '../load-view';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Changes' };

export default async function ChangesPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, { cursor }] = await Promise.all([params, searchParams]);
  const address = { path: `/sites/${siteId}/changes`, query: { cursor } };
  const annotations = await tryLoad(listAnnotations, { siteId, cursor, limit: ROWS_PER_PAGE });
  if (annotations instanceof Error) return <BadAddress message={annotations.message} path={address.path} />;
  return (
    <PageBody>
      <PageHeader
        title="Changes"
        description="Did it work? Each change is marked on your charts, and measured against similar pages that you left alone."
      />
      <AnnotationList siteId={siteId} annotations={annotations.data}>
        {annotations.data.length > 0 && <DownloadLink source={{ siteId }} table="annotations" />}
      </AnnotationList>
      <Pager address={address} nextCursor={annotations.nextCursor} />
    </PageBody>
  );
}
