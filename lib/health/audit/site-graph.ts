import { parsePageAddress } from '@/lib/analysis/urls';
import { resolveAddress } from '../crawl/addresses';
import type { CrawledPage, PageFacts } from '../crawl/types';

export type TrafficOf = (url: string) => number | null;

export type ReadPage = CrawledPage & { facts: PageFacts };

/** A crawl's pages, and how they lead to one another. */
export class SiteGraph {
  readonly read: ReadPage[];
  private readonly byUrl: Map<string, CrawledPage>;
  private readonly identities = new Map<string, string>();

  constructor(
    /** Each at the index of its ordinal. */
    readonly pages: CrawledPage[],
    /** The crawled host, and the site's own where a copy of it was crawled. */
    private readonly ownHosts: [string, ...string[]],
  ) {
    this.byUrl = new Map(pages.map((page) => [page.url, page]));
    this.read = pages.flatMap((page) => (page.visit?.outcome === 'page' ? { ...page, facts: page.visit.facts } : []));
  }

  find(url: string): CrawledPage | undefined {
    return this.byUrl.get(url);
  }

  /** The same for every spelling of a page's address. On the site's own host, it is the path. */
  identityOf(url: string): string {
    if (!this.identities.has(url)) {
      const { host, path } = parsePageAddress(url, this.ownHosts[0])!;
      this.identities.set(url, this.ownHosts.includes(host) ? path : host + path);
    }
    return this.identities.get(url)!;
  }

  /** The addresses that this one leads through, itself first, and the last page if the crawl saw it. */
  route(start: CrawledPage): { urls: string[]; end: CrawledPage | undefined; isLoop: boolean } {
    const urls = [start.url];
    let end: CrawledPage | undefined = start;
    while (end?.visit?.outcome === 'redirect') {
      const to: string = end.visit.to;
      if (urls.includes(to)) return { urls: [...urls, to], end: undefined, isLoop: true };
      urls.push(to);
      end = this.byUrl.get(to);
    }
    return { urls, end, isLoop: false };
  }

  /** The other address that a page names as its canonical, if it does. */
  originalOf({ url, facts }: ReadPage): string | null {
    const canonical = facts.canonicals[0] ? resolveAddress(facts.canonicals[0], url) : null;
    if (!canonical || canonical === url) return null;
    const isRespelled =
      this.identityOf(canonical) === this.identityOf(url) && new URL(canonical).search === new URL(url).search;
    // A spelling that was not read on its own leaves this page to stand for both.
    return isRespelled && this.byUrl.get(canonical)?.visit?.outcome !== 'page' ? null : canonical;
  }

  /** The page that a link to this address counts for, after redirects and a canonical. */
  destinationOf(start: CrawledPage): CrawledPage | undefined {
    const { end } = this.route(start);
    const original = end?.visit?.outcome === 'page' && this.originalOf({ ...end, facts: end.visit.facts });
    const named = original ? this.byUrl.get(original) : undefined;
    return named?.visit?.outcome === 'page' ? named : end;
  }

  isIndexable(page: ReadPage): boolean {
    return !page.facts.noindex && this.originalOf(page) === null;
  }
}

/** An address as evidence shows it: without the origin that it shares with the page in question. */
export function shortAddress(url: string, beside: string): string {
  const { origin } = new URL(beside);
  return url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
}

export function examplesOf(items: string[], shown = 3): string {
  return items.slice(0, shown).join(', ') + (items.length > shown ? ` and ${items.length - shown} more` : '');
}
