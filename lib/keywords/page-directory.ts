import type { KnownPage } from './pure/plan/types';
import { parsePageAddress } from '@/lib/analysis/urls';

/** Gives each page one address, however its sources spell it, and collects the site's own. */
export class PageDirectory {
  private readonly own = new Map<string, KnownPage>();
  private readonly hidden = new Set<string>();

  constructor(private readonly siteHost: string) {}

  /** Null for what is no address. The first spelling met is the one that stays. */
  add(
    given: string,
    { isOwn = false, ...text }: Omit<KnownPage, 'url'> & { isOwn?: boolean } = {},
  ): { url: string; isOwn: boolean } | null {
    const address = parsePageAddress(given, this.siteHost);
    if (!address) return null;
    const { host, path, trailingSlash } = address;
    const known = this.own.get(host + path);
    if (!known && !isOwn && !`.${host}`.endsWith(`.${this.siteHost}`)) return { url: host + path, isOwn: false };
    const page = { url: `${host}${path}${trailingSlash ? '/' : ''}`, ...known, ...text };
    this.own.set(host + path, page);
    return { url: page.url, isOwn: true };
  }

  /** For a page that search engines may not index. */
  hide(url: string): void {
    this.hidden.add(url);
  }

  pages(): KnownPage[] {
    return [...this.own.values()].filter(({ url }) => !this.hidden.has(url)).sort((a, b) => (a.url < b.url ? -1 : 1));
  }
}
