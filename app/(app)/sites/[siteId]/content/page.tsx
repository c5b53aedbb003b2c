import { redirect } from 'next/navigation';
import type { SitePageProps } from '../page-props';

export default async function ContentPage({ params }: SitePageProps): Promise<never> {
  redirect(`/sites/${(await params).siteId}/content/source`);
}
