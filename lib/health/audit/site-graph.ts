import { withoutIndexFile } from '@/lib/analysis/page-identity';
import { parsePageAddress } from '@/lib/analysis/urls';
import { resolveAddress } from '../crawl/addresses';
import type { CrawledPage, PageFacts, Visit } from '../crawl/types';

export type TrafficOf = (url: string) => number | null;

export type ReadPage = CrawledPage & { facts: PageFacts };

/** A crawl's pages, and how they lead to one another. */
export class SiteGraph {
  readonly read: ReadPage[];
  /** Those of them that are no copy or second spelling of another. */
  readonly distinct: ReadPage[];
  /** Pages that a script draws, with what their raw HTML says. */
  readonly shells: ReadPage[];
  private readonly spellings: Map<string, ReadPage[]>;
  private readonly byUrl: Map<string, CrawledPage>;
  private readonly identities = new Map<string, string>();

  constructor(
    /** Each at the index of its ordinal. */
    readonly pages: CrawledPage[],
    /** The crawled host, and the site's own where a copy of it was crawled. */
    private readonly ownHosts: [string, ...string[]],
    private readonly probes: Record<string, Visit> = {},
  ) {
    this.byUrl = new Map(pages.map((page) => [page.url, page]));
    this.read = pages.flatMap((page) => (page.visit?.outcome === 'page' ? { ...page, facts: page.visit.facts } : []));
    this.shells = pages.flatMap((page) =>
      page.visit?.outcome === 'unchecked' && page.visit.head ? { ...page, facts: page.visit.head } : [],
    );
    const originals = this.read.filter((page) => this.originalOf(page) === null);
    this.spellings = Map.groupBy(originals, ({ url, facts }) => `${this.keyOf(url)} ${facts.title} ${facts.noindex}`);
    this.distinct = this.read.filter((page) => this.destinationOf(page)?.ordinal === page.ordinal);
  }

  find(url: string): CrawledPage | undefined {
    return this.byUrl.get(url);
  }

  /** The same for every spelling of a page's address. On the site's own host, it is the path. */
  identityOf(url: string): string {
    if (!this.identities.has(url)) {
      const { host, path } = parsePageAddress(url, this.ownHosts[0])!;
      this.identities.set(url, (this.ownHosts.includes(host) ? '' : host) + withoutIndexFile(path));
    }
    return this.identities.get(url)!;
  }

  /** The identity with the query string. */
  keyOf(url: string): string {
    return this.identityOf(url) + (/\?.*/.exec(url)?.[0] ?? '');
  }

  /** What an address answered, in the crawl or after it. */
  visitOf(url: string): Visit | undefined {
    return this.byUrl.get(url)?.visit ?? this.probes[url];
  }

  /** Where an address's redirects end. In a loop, that is at a redirect. */
  endOf(start: string): { url: string; visit: Visit | undefined } {
    let [url, visit] = [start, this.visitOf(start)];
    for (const seen = new Set<string>(); visit?.outcome === 'redirect' && !seen.has(url); visit = this.visitOf(url)) {
      seen.add(url);
      url = visit.to;
    }
    return { url, visit };
  }

  /** How a request for this address fails. One that refused us may work for everyone else, so it never does. */
  failureOf(start: string): string | null {
    const { url, visit } = this.endOf(start);
    if (visit?.outcome === 'redirect') return 'redirect loop';
    if (visit?.outcome !== 'error') return null;
    return url === start ? String(visit.status) : `redirects to a ${visit.status}`;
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

  /** The page that a link to this address counts for, after redirects, a canonical and other spellings. */
  destinationOf(start: CrawledPage): CrawledPage | undefined {
    const { end } = this.route(start);
    const original = end?.visit?.outcome === 'page' && this.originalOf({ ...end, facts: end.visit.facts });
    const named = original ? this.byUrl.get(original) : undefined;
    const page = named?.visit?.outcome === 'page' ? named : end;
    if (page?.visit?.outcome !== 'page') return page;
    const { title, noindex } = page.visit.facts;
    return this.spellings.get(`${this.keyOf(page.url)} ${title} ${noindex}`)?.[0] ?? page;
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
