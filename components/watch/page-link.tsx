import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { addressLabel } from '@/lib/health/pure/watch/page-names';

export interface WatchedSite {
  id: string;
  host: string;
}

/** To the page's own screen. */
export function PageLink({ site, url, pageId }: { site: WatchedSite; url: string; pageId: number | null }): ReactNode {
  const screen = pageId ?? `find?page=${encodeURIComponent(url)}`;
  return (
    <Link href={`/sites/${site.id}/pages/${screen}`} className="font-medium hover:text-accent hover:underline">
      {addressLabel(url, site.host)}
    </Link>
  );
}
