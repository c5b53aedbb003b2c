import { bareKeyword, demandOf, type Keyword } from '@/lib/keywords/pure/keyword';
import { totalsOf } from '@/lib/keywords/pure/plan/totals';
import { sumKnown } from '@/lib/analysis/statistics';
import type { SiteDictionary } from '@/lib/keywords/dictionary';
import { matchSides, type Matching, type OurSide } from './match-sides';
import type { Post } from './posts';
import { findTopics, headlineDictionary, plainHeadline } from './topics';
import type { BlogAnalysis, Demand, Gap, PostLink } from './types';

const MAX_TOPICS = 40;
const EXAMPLES = 5;
const MAX_LOOSE_KEYWORDS = 5000;

function demandFor(keywords: Keyword[]): Demand {
  const { impressions, volume } = totalsOf(keywords);
  const top = keywords.toSorted((a, b) => demandOf(b) - demandOf(a)).slice(0, EXAMPLES);
  return {
    impressions,
    volume,
    keywords: top.map((row) => ({
      keyword: row.text,
      impressions: row.impressions,
      volume: row.volume,
      position: row.position,
    })),
  };
}

const linksTo = (pages: { url: string; subject: string }[]): PostLink[] =>
  pages.slice(0, EXAMPLES).map(({ url, subject }) => ({ url, title: subject }));

const headlinesOf = (pages: { subject: string }[]): Keyword[] =>
  pages.map(({ subject }) => bareKeyword(plainHeadline(subject)));

function ranked(gaps: Gap[]): Gap[] {
  const size = ({ volume, impressions }: Gap): number => Math.max(volume ?? 0, impressions ?? 0);
  return gaps.sort((a, b) => size(b) - size(a) || b.pageCount - a.pageCount);
}

async function ourGaps({ pages, keywords }: Matching, dictionary: SiteDictionary, protocol: string): Promise<Gap[]> {
  const loose = keywords.slice(0, MAX_LOOSE_KEYWORDS);
  const topics = await findTopics([...headlinesOf(pages), ...loose], dictionary, dictionary.language);
  return topics.map(({ name, members }) => {
    const own = members
      .flatMap((member) => pages[member] ?? [])
      .sort((a, b) => (b.impressions ?? 0) - (a.impressions ?? 0));
    const served = [
      ...own.flatMap((page) => page.keywords),
      ...members.flatMap((member) => loose[member - pages.length] ?? []),
    ];
    const demand = demandFor(served);
    // A page's own figure includes the rare queries that Google withholds.
    const byPage = sumKnown([
      ...own.map((page) => page.impressions ?? totalsOf(page.keywords).impressions),
      ...members.map((member) => loose[member - pages.length]?.impressions ?? null),
    ]);
    const links = linksTo(own).map((link) => ({ ...link, url: `${protocol}//${link.url}` }));
    return { topic: name, pageCount: own.length, pages: links, ...demand, impressions: byPage };
  });
}

/** The blog's topics, and the gaps both ways. `protocol` is that of our own pages. */
export async function compareBlog(
  { posts, unread }: { posts: Post[]; unread: Post[] },
  ours: (OurSide & { protocol: string }) | null,
  own: SiteDictionary,
): Promise<Pick<BlogAnalysis, 'topics' | 'theyCover' | 'weCover' | 'notes'>> {
  const dictionary = { ...own, ...headlineDictionary(own) };
  const matching = ours && matchSides(posts, unread, ours, dictionary, own.language);
  const found = await findTopics(headlinesOf(posts), dictionary, own.language);
  const describe = (members: number[]): Demand & { links: PostLink[] } => ({
    ...demandFor(members.flatMap((member) => matching?.posts[member]!.keywords ?? [])),
    links: linksTo(members.map((member) => posts[member]!)),
  });
  const missing = (members: number[]): number[] => members.filter((member) => !matching?.posts[member]!.isCovered);

  const topics = found.map(({ name, members }) => {
    const { links, ...demand } = describe(members);
    return {
      name,
      postCount: members.length,
      coveredCount: matching && members.length - missing(members).length,
      posts: links,
      ...demand,
    };
  });
  const theirGaps = found.flatMap(({ name, members }) => {
    const { links, ...demand } = describe(missing(members));
    return links.length > 0
      ? {
          topic: links.length > 1 ? name : links[0]!.title,
          pageCount: missing(members).length,
          pages: links,
          ...demand,
        }
      : [];
  });
  const lists = {
    topics,
    theyCover: matching && ranked(theirGaps),
    weCover: matching && ranked(await ourGaps(matching, dictionary, ours.protocol)),
  };
  const isCut = Object.values(lists).some((list) => list && list.length > MAX_TOPICS);
  return {
    topics: topics.slice(0, MAX_TOPICS),
    theyCover: lists.theyCover?.slice(0, MAX_TOPICS) ?? null,
    weCover: lists.weCover?.slice(0, MAX_TOPICS) ?? null,
    notes: isCut ? [{ code: 'top_topics', message: `Each list shows its ${MAX_TOPICS} largest topics.` }] : [],
  };
}
