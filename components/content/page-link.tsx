import type { ReactNode } from 'react';
import { parsePageAddress } from '@/lib/analysis/urls';

/** A crawled page, by its path unless it is given words. The sample's pages do not exist, so they are not linked. */
export function PageLink({ url, children }: { url: string; children?: ReactNode }): ReactNode {
  const address = parsePageAddress(url, '');
  const label =
    children ?? (address ? `${address.path}${address.trailingSlash ? '/' : ''}${URL.parse(url)?.search ?? ''}` : url);
  if (!/^https?:/.test(url) || address?.host.endsWith('.example'))
    return <span className="wrap-anywhere">{label}</span>;
  return (
    <a href={url} target="_blank" rel="noreferrer nofollow" className="link wrap-anywhere">
      {label}
    </a>
  );
}
