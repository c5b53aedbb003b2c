import { demandOf, type Keyword } from '@/lib/keywords/pure/keyword';
import { indexPages, type PageSearch, type TextMatch } from '@/lib/keywords/pure/plan/page-index';
import { FIRST_PAGE, WITHIN_REACH } from '@/lib/keywords/pure/plan/match-page';
import { pathOf, type KnownPage } from '@/lib/keywords/pure/plan/types';
import { readPhrases } from '@/lib/analysis/text/read-phrases';
import type { Dictionary } from '@/lib/analysis/text/words';
import { languageFinder } from '@/lib/analysis/text/languages';
import { subjectOf, withoutSharedNames } from '@/lib/health/page/subject';
import { hasSubject, type Post } from './posts';
import { plainHeadline } from './topics';

/** What the site has: its pages, and its queries and listed keywords without those for its brand. */
export interface OurSide {
  pages: KnownPage[];
  keywords: Keyword[];
  /** The blog is the site's own, so each of its posts is covered. */
  isOwnBlog: boolean;
}

export type OurPage = KnownPage & { subject: string };

export interface Matching {
  /** For each post: whether we cover it, and our keywords that it answers. No keyword is under two posts. */
  posts: { isCovered: boolean; keywords: Keyword[] }[];
  /** Our pages that no post matches, each with the keywords that it serves. */
  pages: (OurPage & { keywords: Keyword[] })[];
  /** What we rank for with no known page, and no post answers. */
  keywords: Keyword[];
}

const MAX_KEYWORDS = 30_000;

/** Two headlines on one subject: one says most of what the other does, and not much else. */
const isSameSubject = ({ coverage, focus }: TextMatch): boolean =>
  (coverage >= 0.7 && focus >= 0.5) || (coverage >= 0.5 && focus >= 0.85);

/** A search that a page answers: its heading has the search's words, or the search has the heading's. */
const answers = ({ coverage, focus }: TextMatch): boolean =>
  (coverage >= 0.85 && focus >= 0.4) || (coverage >= 0.5 && focus >= 0.85);

const isRanking = ({ position, rankings }: Keyword): boolean =>
  [position, ...rankings.filter(({ isOwn }) => isOwn).map((ranking) => ranking.position)].some(
    (place) => place !== null && place <= WITHIN_REACH,
  );

/** `unread` posts can show that the blog covers a subject of ours, though they are never listed. */
export function matchSides(
  posts: Post[],
  unread: Post[],
  ours: OurSide,
  dictionary: Dictionary,
  language: string | null,
): Matching {
  const keywords = ours.keywords.toSorted((a, b) => demandOf(b) - demandOf(a)).slice(0, MAX_KEYWORDS);
  const pages = withoutSharedNames(ours.pages.filter(({ url }) => hasSubject(pathOf(url))))
    .map((page) => ({ ...page, subject: subjectOf({ ...page, path: pathOf(page.url) }), keywords: [] as Keyword[] }))
    .filter(({ subject }) => subject);
  const theirs = [...posts, ...unread];
  const headlines = [...theirs, ...pages].map(({ subject }) => plainHeadline(subject));
  const reading = readPhrases(
    [...headlines, ...keywords.map(({ text }) => plainHeadline(text))],
    languageFinder(language),
    dictionary,
  );
  const termsAt = (index: number): number[] => reading.phrases[index]!.terms;
  // The index reads a slug from the end of an address, and knows a page by that address.
  const searcher = (paths: string[], offset: number): PageSearch =>
    indexPages(
      paths.map((path, index) => ({
        url: `${index}/${path.split('/').findLast(Boolean) ?? ''}`,
        h1: headlines[offset + index],
      })),
      reading,
    );
  const searchTheirs = searcher(
    theirs.map(({ path }) => path),
    0,
  );
  const searchOurs = searcher(
    pages.map(({ url }) => url),
    theirs.length,
  );
  const indexOf = (match: TextMatch | undefined): number => (match ? parseInt(match.url) : -1);

  const matched = posts.map((_, index) => ({
    isCovered: ours.isOwnBlog || searchOurs(termsAt(index)).some(isSameSubject),
    keywords: [] as Keyword[],
  }));
  const shared = new Set(pages.filter((_, index) => searchTheirs(termsAt(theirs.length + index)).some(isSameSubject)));
  const pageByUrl = new Map(pages.map((page) => [page.url, page]));
  const unplaced: Keyword[] = [];
  for (const [index, keyword] of keywords.entries()) {
    const terms = termsAt(headlines.length + index);
    // All the demand for "snowshoes" is not that for a post on their sizes.
    const isAnswer = (match: TextMatch): boolean => answers(match) && (terms.length > 1 || match.focus >= 0.85);
    const theirMatch = searchTheirs(terms).find(isAnswer);
    const post = matched[indexOf(theirMatch)];
    const ranking = isRanking(keyword) && keyword.rankings.find(({ isOwn }) => isOwn);
    const page = ranking ? pageByUrl.get(ranking.url) : pages[indexOf(searchOurs(terms).find(isAnswer))];
    post?.keywords.push(keyword);
    page?.keywords.push(keyword);
    // The first page of results for what a post is about proves a page of ours, whatever its title.
    if (post && isSameSubject(theirMatch!) && (keyword.position ?? Infinity) <= FIRST_PAGE) {
      post.isCovered = true;
      if (page?.keywords[0] === keyword) shared.add(page);
    }
    if (!theirMatch && !page && !ranking && isRanking(keyword)) unplaced.push(keyword);
  }
  return { posts: matched, pages: pages.filter((page) => !shared.has(page)), keywords: unplaced };
}
