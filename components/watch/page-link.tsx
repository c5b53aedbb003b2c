import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { addressLabel } from '@/lib/health/pure/watch/page-names';

export interface WatchedSite {
  id: string;
  host: string;
}

/** To the page's own screen, where it has one. */
export function PageLink({ site, url, pageId }: { site: WatchedSite; url: string; pageId: number | null }): ReactNode {
  const label = addressLabel(url, site.host);
  if (pageId === null) return <span className="font-medium">{label}</span>;
  return (
    <Link href={`/sites/${site.id}/pages/${pageId}`} className="font-medium hover:text-accent hover:underline">
      {label}
    </Link>
  );
}
