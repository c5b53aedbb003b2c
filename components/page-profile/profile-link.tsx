import type { ReactNode } from 'react';
import { hrefOf } from '@/components/report/address';
import { Link } from '@/components/ui/link';
import { parsePageAddress } from '@/lib/analysis/urls';

export interface LinkedSite {
  id: string;
  host: string;
}

/** A page's path, after its host where that is not the site's own. */
export function shortAddress(url: string, site: LinkedSite): string {
  const address = parsePageAddress(url, site.host);
  if (!address) return url;
  const { host, path, trailingSlash, suffix } = address;
  return `${host === site.host ? '' : host}${path}${trailingSlash ? '/' : ''}${suffix}`;
}

/** Leads to the page's own screen. */
export function ProfileLink({ site, url }: { site: LinkedSite; url: string }): ReactNode {
  return (
    <Link href={hrefOf({ path: `/sites/${site.id}/pages/find`, query: { page: url } })} className="link wrap-anywhere">
      {shortAddress(url, site)}
    </Link>
  );
}
