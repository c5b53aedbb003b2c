import type { Site } from '@/db/schema/sites';
import { identityOf } from '@/lib/analysis/page-identity';
import { parsePageAddress } from '@/lib/analysis/urls';
import type { Alternate, CrawledPage, Visit } from '../crawl/types';
import { phraseReader } from '../pure/find-phrases';
import { plainText } from '../pure/marked-text';
import { checks, type CheckId, type Severity } from './checks';
import { crawlSources, type CrawlSource } from './crawl-source';
import { findMentions } from './find-mentions';
import { problemId } from './problem-ids';
import { mayLink } from './standings';

export interface PageProblem {
  /** As in the audit's list, so pages with one cause share it. */
  id: string;
  check: CheckId;
  label: string;
  severity: Severity;
  evidence: string;
  fix: string;
}

/** A page as an audit saw it. What the audit did not see or keep is null. */
export interface PageInAudit {
  url: string;
  auditedAt: string;
  /** `page` if it was read. */
  outcome: Visit['outcome'];
  redirectsTo: string | null;
  title: string | null;
  description: string | null;
  h1: string | null;
  /** The beginning of its main text, a line for each block. */
  text: string | null;
  wordCount: number | null;
  language: string | null;
  /** The other pages that its hreflang links name. */
  twins: Alternate[];
  version: string | null;
  isOldVersion: boolean;
  isArchive: boolean;
  isIndexable: boolean | null;
  clickDepth: number | null;
  problems: PageProblem[];
  /** From the pages that were crawled. `pages` has the first 50, with links from the text before those in menus. */
  linksIn: { count: number; inContent: number; pages: { url: string; isInContent: boolean }[] } | null;
}

export interface UnlinkedMention {
  from: string;
  /** The words as the sentence has them. */
  anchor: string;
  context: string;
}

const LINKS_SHOWN = 50;
const MENTIONS_GIVEN = 10;

function keyOf(url: string, site: Site): string | null {
  const address = parsePageAddress(url, site.host);
  return address && identityOf(address, () => true);
}

interface Located {
  given: string;
  page: CrawledPage;
  /** All of the page's spellings that the crawl visited. */
  spellings: CrawledPage[];
}

/** Each page in the newest audit that visited it. Hosts must agree, so a staging copy never speaks for the site. */
async function* locate(site: Site, urls: string[]): AsyncGenerator<[CrawlSource, Located[]]> {
  let wanted = [...new Set(urls)];
  if (wanted.length === 0) return;
  for await (const source of crawlSources(site)) {
    const byKey = Map.groupBy(source.addresses, ({ url }) => keyOf(url, site));
    const ordinalsOf = (url: string): number[] => (byKey.get(keyOf(url, site)) ?? []).map(({ ordinal }) => ordinal);
    const pages = new Map((await source.pagesAt(wanted.flatMap(ordinalsOf))).map((page) => [page.ordinal, page]));
    const located = wanted.flatMap((given): Located | [] => {
      const spellings = ordinalsOf(given).flatMap((ordinal) => pages.get(ordinal) ?? []);
      const page =
        spellings.find(({ ordinal }) => source.audit.standings?.[ordinal]?.isIndexable) ??
        spellings.find(({ visit }) => visit?.outcome === 'page') ??
        spellings.find(({ visit }) => visit?.outcome !== 'redirect') ??
        spellings[0];
      return page ? { given, page, spellings } : [];
    });
    if (located.length > 0) yield [source, located];
    wanted = wanted.filter((url) => ordinalsOf(url).length === 0);
    if (wanted.length === 0) return;
  }
}

function addressesOf({ page, spellings }: Located, { audit }: CrawlSource): Set<number> {
  return new Set([...spellings.map(({ ordinal }) => ordinal), ...(audit.standings?.[page.ordinal]?.addresses ?? [])]);
}

function describe({ page, spellings }: Located, { audit }: CrawlSource): Omit<PageInAudit, 'linksIn'> {
  const [visit, standing] = [page.visit!, audit.standings?.[page.ordinal]];
  const facts = visit.outcome === 'page' ? visit.facts : undefined;
  const own = new Set(spellings.map(({ url }) => url));
  return {
    url: page.url,
    auditedAt: audit.finishedAt,
    outcome: visit.outcome,
    redirectsTo: visit.outcome === 'redirect' ? visit.to : null,
    title: facts?.title ?? null,
    description: facts?.description ?? null,
    h1: facts?.h1s.find(Boolean) ?? null,
    text: standing ? plainText(page.prose) : null,
    wordCount: facts?.wordCount ?? null,
    language: standing?.language ?? null,
    twins: (facts?.alternates ?? []).filter(({ url }) => !own.has(url)),
    version: standing?.version ?? null,
    isOldVersion: standing?.age === 'old',
    isArchive: standing?.isArchive ?? false,
    isIndexable: standing?.isIndexable ?? null,
    clickDepth: standing?.clickDepth ?? null,
    problems: audit.problems
      .filter(({ url }) => own.has(url))
      .map((problem) => {
        const { check, severity, evidence, cause } = problem;
        return {
          id: problemId(problem),
          check,
          ...checks[check],
          severity,
          evidence,
          fix: cause?.fix ?? checks[check].fix,
        };
      }),
  };
}

/** By the address given, which may be a URL, `host/path` or a path. A page that no audit visited is absent. */
export async function readAuditedPages(site: Site, urls: string[]): Promise<Map<string, PageInAudit>> {
  const found = new Map<string, PageInAudit>();
  for await (const [source, located] of locate(site, urls)) {
    const linkers = await source.linkingTo(located.flatMap((each) => [...addressesOf(each, source)]));
    for (const each of located) {
      const addresses = addressesOf(each, source);
      const leadsHere = (links: number[]): boolean => links.some((link) => addresses.has(link));
      const pages = linkers
        .filter(({ ordinal, links }) => !addresses.has(ordinal) && leadsHere(links))
        .map(({ url, contentLinks }) => ({ url, isInContent: leadsHere(contentLinks) }))
        .sort((a, b) => Number(b.isInContent) - Number(a.isInContent));
      const inContent = pages.filter(({ isInContent }) => isInContent).length;
      const linksIn = { count: pages.length, inContent, pages: pages.slice(0, LINKS_SHOWN) };
      found.set(each.given, { ...describe(each, source), linksIn: source.audit.standings ? linksIn : null });
    }
  }
  return found;
}

/** The start of a phrase's longest word, which its inflections share. */
function stemOf(phrase: string): string {
  const longest = (phrase.match(/[\p{L}\p{N}\p{M}]+/gu) ?? []).toSorted((a, b) => b.length - a.length)[0] ?? '';
  return [...longest].slice(0, Math.max(3, longest.length - 3)).join('');
}

/**
 * For each request, in order: up to ten pages of the same language and version whose text has the phrase, and that do
 * not link to `url`. Null where no audit has read that page and kept the site's text.
 */
export async function findUnlinkedMentions(
  site: Site,
  requests: { url: string; phrase: string }[],
): Promise<(UnlinkedMention[] | null)[]> {
  const answers = requests.map((): UnlinkedMention[] | null => null);
  const urls = requests.map(({ url }) => url);
  for await (const [source, located] of locate(site, urls)) {
    const { standings = {} } = source.audit;
    const asked = requests.flatMap(({ url, phrase }, index) => {
      const target = located.find(({ given }) => given === url);
      const standing = target && standings[target.page.ordinal];
      return standing ? { index, phrase, standing, addresses: addressesOf(target, source) } : [];
    });
    for (const [language, own] of Map.groupBy(asked, ({ standing }) => standing.language)) {
      const phrases = own.map(({ phrase }) => phrase);
      const pages = (await source.holding(phrases.map(stemOf))).filter(({ ordinal }) => standings[ordinal]);
      const mentions = await findMentions(pages, phrases, phraseReader(language), standings);
      for (const [at, { index, standing, addresses }] of own.entries())
        answers[index] = mentions[at]!.filter(
          ({ page: { ordinal, links } }) =>
            mayLink(standings[ordinal]!, standing) && ![ordinal, ...links].some((link) => addresses.has(link)),
        )
          .slice(0, MENTIONS_GIVEN)
          .map(({ page, anchor, context }) => ({ from: page.url, anchor, context }));
    }
  }
  return answers;
}
