import type { NoteCode } from '@/lib/analysis/note-codes';
import { isInScope, resolveAddress } from './addresses';
import { trapDetector } from './traps';
import { MAX_PAGES, type CrawledPage, type CrawlState, type Reading } from './types';

export type Found = Pick<CrawledPage, 'ordinal' | 'url' | 'depth' | 'inSitemap'>;

/** Beyond the limit on pages, which redirects and addresses that robots.txt forbids do not count against. */
const ROOM = MAX_PAGES * 3;

/** What differs between an audit's crawl and a blog's. */
export interface Policy {
  /** From the sitemap's addresses, all that are known beforehand, the most important first. */
  seeds: (sitemapUrls: string[], state: CrawlState) => Promise<string[]>;
  follows: (link: Reading['links'][number], from: string, state: CrawlState) => boolean;
}

/** The addresses that a crawl has found. It hands out the new ones once, to be stored. */
export class Frontier {
  private readonly byUrl: Map<string, Found>;
  private readonly isTrap = trapDetector();
  private stored: number;

  constructor(
    readonly found: Found[],
    private readonly state: CrawlState,
    private readonly policy: Pick<Policy, 'follows'>,
  ) {
    this.byUrl = new Map(found.map((page) => [page.url, page]));
    this.stored = found.length;
    // Restores the counts of a crawl that is resumed.
    for (const { url, depth } of found) if (depth > 0) this.isTrap(url, depth);
  }

  note(code: NoteCode, message: string): void {
    if (!this.state.notes.some((note) => note.code === code)) this.state.notes.push({ code, message });
  }

  find(url: string): Found | undefined {
    return this.byUrl.get(url);
  }

  add(url: string, depth: number, inSitemap = false, room = ROOM): Found | undefined {
    if (this.byUrl.has(url) || this.found.length >= room) return this.byUrl.get(url);
    if (depth > 0 && this.isTrap(url, depth)) {
      this.note(
        'traps',
        `Links that seem to have no end, as in a calendar or a filter, were not all followed. One is ${url}`,
      );
      return undefined;
    }
    const page = { ordinal: this.found.length, url, depth, inSitemap };
    this.found.push(page);
    this.byUrl.set(url, page);
    return page;
  }

  /** Adds where a page leads, and answers with the ordinals of its links. */
  private follow(from: Found, { visit, links }: Reading): Pick<CrawledPage, 'links' | 'contentLinks'> {
    const canonical =
      visit.outcome === 'page' && visit.facts.canonicals[0]
        ? resolveAddress(visit.facts.canonicals[0], from.url)
        : null;
    const onward = visit.outcome === 'redirect' ? visit.to : canonical;
    const { host } = this.state.scope;
    if (onward && isInScope(onward, visit.outcome === 'redirect' ? { host, folder: '' } : this.state.scope))
      this.add(onward, from.depth + 1, false, ROOM * 2);

    const [all, inContent] = [new Set<number>(), new Set<number>()];
    for (const link of links) {
      const target = this.policy.follows(link, from.url, this.state) ? this.add(link.url, from.depth + 1) : undefined;
      if (!target || target.url === from.url) continue;
      all.add(target.ordinal);
      if (link.isInContent) inContent.add(target.ordinal);
    }
    return { links: [...all], contentLinks: [...inContent] };
  }

  /** All that is stored of a visit. */
  record(from: Found, reading: Reading): Omit<CrawledPage, 'url' | 'depth' | 'inSitemap'> {
    return {
      ordinal: from.ordinal,
      visit: reading.visit,
      prose: reading.mainText ?? '',
      ...this.follow(from, reading),
    };
  }

  takeNew(): Found[] {
    const fresh = this.found.slice(this.stored);
    this.stored = this.found.length;
    return fresh;
  }
}
