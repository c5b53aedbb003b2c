import { pageFinder } from '@/lib/analysis/page-finder';
import { keepParameters, listedKind } from '@/lib/analysis/parameters';
import type { Period } from '@/lib/analysis/periods';
import type { PageAlias, Report } from '@/lib/analysis/report';
import { assignPages } from '@/lib/analysis/roll-up';
import { sum } from '@/lib/analysis/statistics';
import { parsePageAddress, type PageAddress } from '@/lib/analysis/urls';

export interface Citation {
  url: string;
  title: string | null;
}

export interface SourcedAnswer {
  promptId: string;
  engine: string;
  citations: Citation[];
}

/** An answer counts once, however often it cites the same thing. */
export interface CitationCount {
  citations: number;
  byEngine: Record<string, number>;
}

export interface CitedPage extends CitationCount, Citation {
  domain: string;
  /** `/a`, `/a/` or both, as they were cited. */
  spellings: string[];
  /** Host and path: the page's identity. */
  key: string;
}

export interface CitedDomain extends CitationCount {
  domain: string;
  pages: number;
}

const MAX_CITATIONS = 100;
const MAX_URL_LENGTH = 2000;
const MAX_TITLE_LENGTH = 300;
const TRACKING = /^(?:utm_\w+|gclid|fbclid|srsltid|ref)$/;
const LINK = /https?:\/\/(?:[!#-'*-;=?-Z_a-z~%\p{L}\p{N}]|\([^\s()]{0,100}\))+/giu;

export function isWithin(host: string, siteHost: string): boolean {
  return host === siteHost || host.endsWith(`.${siteHost}`);
}

/** A link that is safe to show, without tracking parameters or fragment. Null for anything but a web address. */
export function webAddress(given: string): string | null {
  const url = URL.parse(/^[a-z][a-z\d+-]*:(?!\d)/i.test(given) ? given : `https://${given}`);
  if (!url || given.startsWith('/') || !/^https?:$/.test(url.protocol) || !url.hostname.includes('.')) return null;
  for (const name of [...url.searchParams.keys()]) if (TRACKING.test(name)) url.searchParams.delete(name);
  const address = url.origin + url.pathname + url.search;
  return address.length <= MAX_URL_LENGTH ? address : null;
}

/** Postgres can store neither NUL nor half a character. */
export function storable(text: string, maxLength: number): string {
  return text.slice(0, maxLength).replaceAll('\0', '').toWellFormed();
}

export function cleanCitations(given: Citation[]): Citation[] {
  const cleaned = given.flatMap(({ url, title }) => {
    const address = webAddress(url);
    return address ? [{ url: address, title: title ? storable(title, MAX_TITLE_LENGTH) : null }] : [];
  });
  return [...Map.groupBy(cleaned, ({ url }) => url).values()].map(([first]) => first!).slice(0, MAX_CITATIONS);
}

export function linksIn(text: string): Citation[] {
  return (text.match(LINK) ?? []).map((url) => ({ url: url.replace(/[.,;:!?*_']{1,9}$/, ''), title: null }));
}

export const addressOf = ({ url }: Citation): PageAddress => parsePageAddress(url, '')!;

function countOf(answers: SourcedAnswer[]): CitationCount {
  const distinct = [...new Set(answers)];
  const engines = [...Map.groupBy(distinct, ({ engine }) => engine)];
  return { citations: distinct.length, byEngine: Object.fromEntries(engines.map(([name, own]) => [name, own.length])) };
}

/**
 * Most cited first. Other sites' pages keep their query string, which may be all that tells two videos apart. The
 * site's own are counted under the `known` page that they are a spelling of.
 */
export function countCitations(
  answers: SourcedAnswer[],
  siteHost: string,
  known: KnownPage[] = [],
): { pages: CitedPage[]; domains: CitedDomain[] } {
  const findPage = pageFinder(known);
  const uses = answers.flatMap((answer) =>
    answer.citations.map((citation) => {
      const address = addressOf(citation);
      const { host, path, trailingSlash } = address;
      const page = isWithin(host, siteHost) ? findPage(address) : undefined;
      const naming = keepParameters(address.suffix, (name) => listedKind(name) === 'page');
      const query = isWithin(host, siteHost) ? naming : (/\?.*/.exec(citation.url)?.[0] ?? '');
      const key = page ? pageKey(page) : host + path + query;
      return { answer, citation, host, key, spelling: (trailingSlash ? `${path}/` : path) + naming };
    }),
  );
  const pages = [...Map.groupBy(uses, ({ key }) => key)].map(([key, own]) => ({
    key,
    url: own[0]!.citation.url,
    title: own.find(({ citation }) => citation.title)?.citation.title ?? null,
    domain: own[0]!.host,
    spellings: [...new Set(own.map(({ spelling }) => spelling))],
    ...countOf(own.map(({ answer }) => answer)),
  }));
  const domains = [...Map.groupBy(uses, ({ host }) => host)].map(([domain, own]) => ({
    domain,
    pages: new Set(own.map(({ key }) => key)).size,
    ...countOf(own.map(({ answer }) => answer)),
  }));
  return {
    pages: pages.sort((a, b) => b.citations - a.citations || a.key.localeCompare(b.key)),
    domains: domains.sort((a, b) => b.citations - a.citations || a.domain.localeCompare(b.domain)),
  };
}

export interface KnownPage {
  id: number;
  host: string;
  spellings: string[];
  aliases?: PageAlias[];
}

export interface OwnCitedPage extends CitedPage {
  host: string;
  /** Null for a page that is in none of the site's traffic data. */
  pageId: number | null;
  aliases?: PageAlias[];
  clusterIds: string[];
}

export function pageKey({ host, spellings }: Omit<KnownPage, 'id'>): string {
  return host + spellings[0]!.replace(/(?<=.)\/$/, '');
}

/** The site's own pages among those cited, each with its page and clusters in the traffic data. */
export function mapToSite(
  cited: CitedPage[],
  siteHost: string,
  known: KnownPage[],
  clusters: { id: string; patterns: string[] }[],
): OwnCitedPage[] {
  const knownByKey = new Map(known.map((page) => [pageKey(page), page]));
  const own = cited
    .filter(({ domain }) => isWithin(domain, siteHost))
    .map((page): OwnCitedPage => {
      const match = knownByKey.get(page.key);
      // The traffic data's spellings, so that a page's citations land in the same clusters as its clicks.
      return {
        ...page,
        host: match?.host ?? page.domain,
        pageId: match?.id ?? null,
        spellings: match?.spellings ?? page.spellings,
        ...(match?.aliases && { aliases: match.aliases }),
        clusterIds: [],
      };
    });
  for (const [index, members] of assignPages(own, clusters).members.entries()) {
    for (const page of members) page.clusterIds.push(clusters[index]!.id);
  }
  return own;
}

export interface SiteCitations extends Period {
  /** Those whose sources are known, in all and by prompt. */
  answers: number;
  prompts: { content: string; answers: number }[];
  pages: OwnCitedPage[];
}

/** Gives each cluster the citations of its pages. */
export function withCitations(report: Report, cited: SiteCitations | null): Report {
  if (!cited) return report;
  const { start, end, answers, pages } = cited;
  const count = (weight: (clusterIds: string[]) => number): number =>
    sum(pages.map(({ citations, clusterIds }) => citations * weight(clusterIds)));
  return {
    ...report,
    clusters: report.clusters.map((row) => ({ ...row, aiCitations: count((ids) => Number(ids.includes(row.id))) })),
    unclustered: { ...report.unclustered, aiCitations: count((ids) => Number(ids.length === 0)) },
    citations: { start, end, answers, total: count(() => 1), overlap: count((ids) => Math.max(0, ids.length - 1)) },
  };
}
