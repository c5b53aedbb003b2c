import { decodePath } from '@/lib/analysis/urls';
import { AppError } from '@/lib/platform/errors';
import { SiteGraph } from '@/lib/health/audit/site-graph';
import { hostOf, isFile, isInScope } from '@/lib/health/crawl/addresses';
import type { CrawlPlan } from '@/lib/health/crawl/advance-crawl';
import type { CrawledPage, CrawlState } from '@/lib/health/crawl/types';
import { typeOfName } from '../source/page-type';
import { subjectOf, withoutSharedNames } from '@/lib/health/page/subject';

export const MAX_BLOG_PAGES = 300;

const ARCHIVE =
  /\/(tags?|categor(y|ies)|authors?|topics?|search)(\/[^/]+)?\/?$|\/(archives?|feed|page\/\d+|(19|20)\d\d(\/\d\d?){0,2})\/?$/i;
const PAGINATION = /\/page\/\d+\/?$|\?(page|paged|offset)=\d+$/;
const UTILITY =
  /^\/([a-z]{2}\/)?(pages\/|policies\/|help\/)?(about(-us|-me)?|contact(-us)?|careers?|jobs|team|press|pricing|legal|imprint|impressum|(privacy|cookies?|refund)(-policy)?|terms(-[\w-]+)?|returns|shipping|warranty|gift-cards?|cart|checkout|account|log-?in|sign-?(in|up)|subscribe|newsletter|thank-you|sitemap)(\.\w+)?(\/|$)/i;

const pathOf = (url: string): string => decodePath(new URL(url).pathname);
const isBlogFolder = (folder: string): boolean => typeOfName(folder) === 'blog';
const isInBlog = (url: string): boolean => pathOf(url).split('/').filter(Boolean).slice(0, -1).some(isBlogFolder);

/** False for home pages, lists and the pages that every site has. */
export function hasSubject(path: string): boolean {
  const last = path.split('/').findLast(Boolean) ?? '';
  return last !== '' && !isBlogFolder(last) && !/^index\.\w+$/.test(last) && !ARCHIVE.test(path) && !UTILITY.test(path);
}

export const blogPlan: CrawlPlan = {
  inspect({ url, reading: { visit }, scope }) {
    if (visit.outcome === 'error') throw new AppError('bad_input', `${url} answers with status ${visit.status}.`);
    if (visit.outcome === 'file')
      throw new AppError('bad_input', `${url} is not a web page. Give the address of the blog itself.`);
    if (visit.outcome === 'unchecked' && visit.reason !== 'needs_javascript')
      throw new AppError('bad_input', `${url} could not be read. ${visit.detail}`);
    // Given one post, the blog around it is meant.
    const parent = scope.folder.replace(/\/[^/]*$/, '');
    if (visit.outcome === 'page' && visit.facts.isArticle && hasSubject(pathOf(url)))
      scope.folder = parent.replace(/(\/\d+)+$/, '');
  },
  async seeds(sitemapUrls) {
    const posts = sitemapUrls.filter((url) => !isFile(url) && hasSubject(pathOf(url)));
    return [...posts.filter(isInBlog), ...posts.filter((url) => !isInBlog(url))];
  },
  follows({ url, isInContent }, from, { scope, startUrl }) {
    if (isFile(url) || hostOf(url) !== scope.host || UTILITY.test(pathOf(url))) return false;
    if (url.includes('?') && !PAGINATION.test(url) && !/\?p=\d+$/.test(url)) return false;
    if (isInScope(url, scope)) return PAGINATION.test(url) || !/\/(tags?|authors?|search|feed)(\/|$)/.test(pathOf(url));
    // Many blogs list their posts under /blog and keep them elsewhere.
    return isInContent && (from === startUrl || PAGINATION.test(from)) && hasSubject(pathOf(url));
  },
};

export interface Post {
  url: string;
  path: string;
  title: string | null;
  h1: string | null;
  subject: string;
}

/** The posts that were read, and those that are known only by their address. */
export function postsOf(pages: CrawledPage[], { scope }: CrawlState): { posts: Post[]; unread: Post[] } {
  const graph = new SiteGraph(pages, [scope.host]);
  const candidates = graph.read.filter((page) => {
    const original = graph.originalOf(page);
    const isCopy = original !== null && graph.find(original)?.visit?.outcome === 'page';
    return !isCopy && !PAGINATION.test(page.url) && (hasSubject(pathOf(page.url)) || page.url.includes('?p='));
  });
  const isPost = ({ url, facts }: (typeof candidates)[number]): boolean =>
    facts.isArticle || isInBlog(url) || (scope.folder !== '' && isInScope(url, scope));
  const marked = candidates.filter(isPost);
  // Where no page says that it is a post, any may be one, but for the page that lists them.
  const chosen = (marked.length >= 3 ? marked : candidates).filter(
    ({ ordinal, facts }) => ordinal > 0 || facts.isArticle,
  );
  const distinct = [...Map.groupBy(chosen, ({ url }) => graph.identityOf(url) + new URL(url).search).values()].map(
    ([page]) => page!,
  );
  const toPosts = (found: Omit<Post, 'path' | 'subject'>[]): Post[] =>
    withoutSharedNames(found)
      .map((page) => ({ ...page, path: pathOf(page.url) }))
      .map((page) => ({ ...page, subject: subjectOf(page) }))
      .filter(({ subject }) => subject);
  const unread = pages.filter(
    ({ url, visit }) => (visit?.outcome ?? 'unchecked') === 'unchecked' && hasSubject(pathOf(url)),
  );
  return {
    posts: toPosts(distinct.map(({ url, facts }) => ({ url, title: facts.title, h1: facts.h1s[0] ?? null }))),
    unread: toPosts(unread.map(({ url }) => ({ url, title: null, h1: null }))),
  };
}
