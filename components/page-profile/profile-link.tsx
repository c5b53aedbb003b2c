import type { ReactNode } from 'react';
import { hrefOf } from '@/components/report/address';
import { Link } from '@/components/ui/link';
import { addressLabel } from '@/lib/health/pure/watch/page-names';

export interface LinkedSite {
  id: string;
  host: string;
}

/** Leads to the page's own screen. */
export function ProfileLink({ site, url }: { site: LinkedSite; url: string }): ReactNode {
  return (
    <Link href={hrefOf({ path: `/sites/${site.id}/pages/find`, query: { page: url } })} className="link wrap-anywhere">
      {addressLabel(url, site.host)}
    </Link>
  );
}
