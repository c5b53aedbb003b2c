import type { KnownPage } from './pure/plan/types';
import { identityOf } from '@/lib/analysis/page-identity';
import { keepParameters, parametersOf } from '@/lib/analysis/parameters';
import type { PageAlias } from '@/lib/analysis/report';
import { literalPath, parsePageAddress, splitSpelling } from '@/lib/analysis/urls';

/** Gives each page one address, however its sources spell it, and collects the site's own. */
export class PageDirectory {
  private readonly own = new Map<string, KnownPage>();
  private readonly hidden = new Set<string>();
  private readonly retired = new Set<string>();
  /** The parameters that name a page. */
  private readonly kept = new Set<string>();

  constructor(private readonly siteHost: string) {}

  /** A page of the site's traffic data, whose name shows which parameters to keep. So these come first. */
  addStored({ host, spellings }: PageAlias, text: Omit<KnownPage, 'url'>): { url: string; isOwn: boolean } | null {
    const spelling = spellings.at(-1)!;
    for (const { name } of parametersOf(splitSpelling(spelling)[1])) this.kept.add(name);
    return this.add(`https://${host}${literalPath(spelling)}`, { ...text, isOwn: true });
  }

  /** Null for what is no address. The first spelling met is the one that stays. */
  add(
    given: string,
    { isOwn = false, ...text }: Omit<KnownPage, 'url'> & { isOwn?: boolean } = {},
  ): { url: string; isOwn: boolean } | null {
    const address = parsePageAddress(given, this.siteHost);
    if (!address) return null;
    const { host, path, trailingSlash } = address;
    const keeps = (name: string): boolean => this.kept.has(name);
    const identity = identityOf(address, keeps);
    const known = this.own.get(identity);
    if (!known && !isOwn && !`.${host}`.endsWith(`.${this.siteHost}`)) return { url: host + path, isOwn: false };
    const url = `${host}${path}${trailingSlash ? '/' : ''}${keepParameters(address.suffix, keeps)}`;
    const page = { url, ...known, ...text };
    this.own.set(identity, page);
    return { url: page.url, isOwn: true };
  }

  /** For a page that search engines may not index. */
  hide(url: string): void {
    this.hidden.add(url);
  }

  /** For a page that Google has stopped showing. */
  retire(url: string): void {
    this.retired.add(url);
  }

  outOfSearch(): Set<string> {
    return this.hidden.union(this.retired);
  }

  pages(): KnownPage[] {
    return [...this.own.values()].filter(({ url }) => !this.hidden.has(url)).sort((a, b) => (a.url < b.url ? -1 : 1));
  }
}
