import { gramSearch, Grams, rarityAmong, runsOf, weightOf } from './grams';
import { readPage } from './read-page';

interface Figures {
  clicks: number;
  impressions: number;
  position: number | null;
}

export interface QueryFigures extends Figures {
  query: string;
  isBrand?: boolean;
}

export interface PageFigures extends Figures {
  /** Host and decoded path. */
  url: string;
  /** Its title or H1, where one was read. */
  heading?: string | null;
}

/** What speaks for or against one page, going by one query alone. */
export const ownSigns = [
  'likeness',
  'coverage',
  'focus',
  'named',
  'nearBest',
  'wordsMissed',
  'unasked',
  'size',
  'tooManyClicks',
  'tooManyImpressions',
  'positionGap',
  'positionGapByShare',
  'ctrGap',
  'depth',
] as const;

export type OwnSigns = Record<(typeof ownSigns)[number], number>;

export interface Evidence {
  /** The pages worth weighing for a query, by index. */
  candidatesOf: (query: number) => { page: number; signs: OwnSigns }[];
  /** The queries worded most like it. */
  neighboursOf: (query: number) => { index: number; cosine: number }[];
}

const BY_WORDS = 20;
const BY_SIZE = 12;
const NEIGHBOURS = 10;
/** How well the brand is taken to describe the home page, whose address has no words. */
const BRAND_MATCH = 0.7;

const excess = (part: number, whole: number): number => Math.min(2, Math.max(0, Math.log((part + 1) / (whole + 1))));

/** How far the query's clicks are from those that the page's CTR would give it. */
function ctrGap(query: Figures, page: Figures): number {
  const expected = (query.impressions * (page.clicks + 0.5)) / (page.impressions + 10);
  return Math.abs(Math.log((query.clicks + 1) / (expected + 1)));
}

/** Both lists come with the most seen first. Only the first `peers` queries can be another's neighbour. */
export function gatherEvidence(queries: QueryFigures[], pages: PageFigures[], peers: number): Evidence {
  const grams = new Grams();
  const read = pages.map((page) => readPage(page, grams));
  const asked = queries.map(({ query }) => grams.of(query));
  const texts = read.map(({ all }) => all);
  const [amongPages, amongQueries] = [rarityAmong(texts, grams.size), rarityAmong(asked, grams.size)];
  const weights = amongPages.map((rarity, gram) => rarity * amongQueries[gram]!);
  const [findPages, findQueries] = [gramSearch(texts, weights), gramSearch(asked.slice(0, peers), weights)];
  const totals = read.map(({ all, own }) => ({ all: weightOf(all, weights), own: weightOf(own, weights) }));
  const impressions = pages.reduce((sum, page) => sum + page.impressions, 1);
  const home = read.findIndex(({ depth }) => depth === 0);
  const largest = pages
    .map((_, index) => index)
    .sort((a, b) => pages[b]!.clicks - pages[a]!.clicks || a - b)
    .slice(0, BY_SIZE);
  const [wanted, held] = [new Float64Array(grams.size), new Float64Array(grams.size)];

  function candidatesOf(index: number): { page: number; signs: OwnSigns }[] {
    const [query, own] = [queries[index]!, asked[index]!];
    const whole = weightOf(own, weights) || 1;
    const words = runsOf(query.query)
      .map((run) => grams.of(run))
      .map((word) => ({ grams: word, weight: weightOf(word, weights) }))
      .filter(({ weight }) => weight > 0);
    const found = new Set([...findPages(own, BY_WORDS).map((match) => match.index), ...largest]);
    if (query.isBrand && home >= 0) found.add(home);
    for (const gram of own) wanted[gram] = weights[gram]!;
    const candidates = [...found].map((at) => {
      const [page, text, total] = [pages[at]!, read[at]!, totals[at]!];
      const [shared, sharedOwn] = [weightOf(text.all, wanted), weightOf(text.own, wanted)];
      const least = query.isBrand && at === home ? BRAND_MATCH : 0;
      const focus = Math.max(least, sharedOwn / (total.own || 1));
      const positionGap = query.position && page.position ? Math.abs(Math.log(query.position / page.position)) : 0;
      const signs: OwnSigns = {
        likeness: Math.max(least, shared / Math.sqrt(whole * total.all || 1)),
        coverage: Math.max(least, shared / whole),
        focus,
        named: focus ** 4,
        nearBest: 0,
        wordsMissed: 0,
        unasked: Math.log1p((total.own * (1 - focus)) / whole),
        size: Math.log((page.impressions + 1) / impressions),
        tooManyClicks: Math.sqrt(excess(query.clicks, page.clicks)),
        tooManyImpressions: Math.sqrt(excess(query.impressions, page.impressions)),
        positionGap,
        positionGapByShare: positionGap * Math.min(1, query.impressions / (page.impressions || 1)),
        ctrGap: ctrGap(query, page),
        depth: Math.min(text.depth, 5),
      };
      for (const gram of text.all) held[gram] = wanted[gram]!;
      const matches = words.map((word) => Math.max(least, weightOf(word.grams, held) / word.weight) ** 2);
      for (const gram of own) held[gram] = 0;
      return { page: at, signs, matches };
    });
    for (const gram of own) wanted[gram] = 0;
    const best = Math.max(0.1, ...candidates.map(({ signs }) => signs.coverage));
    for (const { signs } of candidates) signs.nearBest = signs.coverage / best;
    // A word counts against a page only as far as another page has it.
    const rarities = words.map((word) => word.weight / word.grams.length);
    const allRarity = rarities.reduce((sum, rarity) => sum + rarity, 0);
    rarities.forEach((rarity, word) => {
      const most = Math.max(...candidates.map(({ matches }) => matches[word]!));
      for (const { signs, matches } of candidates) signs.wordsMissed += ((most - matches[word]!) * rarity) / allRarity;
    });
    return candidates;
  }

  return {
    candidatesOf,
    neighboursOf: (index) => findQueries(asked[index]!, NEIGHBOURS + 1).filter((other) => other.index !== index),
  };
}
