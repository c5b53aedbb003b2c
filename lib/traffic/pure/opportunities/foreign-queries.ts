import { totalRanked, type Ranked } from '@/lib/analysis/ctr-curve';
import { figuresOf, previousAtSameLength } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { sum } from '@/lib/analysis/statistics';
import { localeOf } from '@/lib/analysis/twins';
import { slugOf } from '../moves/namesakes';
import type { SeenQuery } from './opportunity';
import { isHome, isSealed, isUtility, locate } from './page-roles';
import { isWord, readSubject, scriptOf, shownBefore, type SubjectInput } from './site-subject';
import type { SiteWords } from './site-words';

/** Queries that have nothing to do with the site, on a page that should not rank for them. */
export interface Intrusion {
  /** Null where they are spread over many pages, or no page's figures fit theirs. */
  page: PageSums | null;
  /** The page was found from its figures, since the data does not link queries to pages. */
  isPageInferred: boolean;
  /** The most seen first. */
  queries: SeenQuery[];
  /** Of the impressions of all non-brand queries. */
  share: number;
  isNew: boolean;
  /** Why this is no honest new subject: the page is small print, its address is about something else or of an odd shape, or the script is. */
  sign: 'sealed' | 'address' | 'shape' | 'script';
  /** They have not outgrown the page's own showing, and so may be other words for its subject. */
  isSlight: boolean;
}

const MIN_IMPRESSIONS = 200;
/** With no earlier period to show a surge, only sheer size can. */
const MIN_SHARE = { surging: 0.02, unknown: 0.2 };
const OWN_NAME_POSITION = 3;
const MAX_GROUPS = 30;
const MIN_SHARE_OF_LARGEST = 0.05;

const seen = (rows: Ranked[]): number => sum(rows.map((row) => row.impressions));
const shown = (page: PageSums): number => page.current.impressions ?? 0;

/** Queries that are joined by a word, the largest group first. */
function joinedByWords(queries: SeenQuery[], { termsOf }: SiteWords): SeenQuery[][] {
  const byTerm = Map.groupBy(
    queries.flatMap((row) =>
      termsOf(row.query)
        .filter(isWord)
        .map((term) => ({ term, row })),
    ),
    ({ term }) => term,
  );
  const left = new Set(queries);
  const groups: SeenQuery[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const row of group) {
      left.delete(row);
      for (const term of termsOf(row.query)) {
        for (const other of byTerm.get(term) ?? []) group.add(other.row);
        byTerm.delete(term);
      }
    }
    groups.push([...group].sort((a, b) => b.impressions - a.impressions));
  }
  groups.sort((a, b) => seen(b) - seen(a));
  // Every site has a few small misspellings and names that fit nothing else.
  return groups.filter((group) => seen(group) >= seen(groups[0]!) * MIN_SHARE_OF_LARGEST).slice(0, MAX_GROUPS);
}

/** The one page whose impressions, or their growth, these queries could make up much of, at about their position. */
function pageByFigures(group: SeenQuery[], pages: PageSums[], hasHistory: boolean): PageSums | null {
  const { clicks, impressions, position } = totalRanked(group);
  const fitting = pages.filter((page) => {
    const room = shown(page) - (hasHistory ? shownBefore(page) : 0);
    if (room < impressions * 0.8 || room > impressions * 3 || (page.current.clicks ?? 0) < clicks * 0.8) return false;
    return Math.abs(Math.log((figuresOf(page.current).position ?? position) / position)) <= Math.log(2);
  });
  const clicksGained = (page: PageSums): number =>
    page.current.clicks! - (hasHistory ? (previousAtSameLength(page).clicks ?? 0) : 0);
  const closest = fitting.length > 1 ? fitting.filter((page) => clicksGained(page) <= (clicks + 1) * 3) : fitting;
  return closest.length === 1 ? closest[0]! : null;
}

function search(
  input: SubjectInput,
  words: SiteWords,
  leaders: Map<number, PageSums>,
  hasHistory: boolean,
): Intrusion[] {
  const subject = readSubject(input, words, hasHistory, leaders);
  if (!subject) return [];
  const total = seen(input.queries);
  const isLarge = (group: SeenQuery[]): boolean =>
    seen(group) >= Math.max(MIN_IMPRESSIONS, total * MIN_SHARE[hasHistory ? 'surging' : 'unknown']);
  // Sites in every script rank for names in Latin letters.
  const isInOtherScript = ({ query }: SeenQuery): boolean =>
    scriptOf(query) !== 'latin' && !subject.scripts.has(scriptOf(query));

  function signOf(page: PageSums, group: SeenQuery[]): Intrusion['sign'] | null {
    if (isSealed(page)) return 'sealed';
    // A new translation brings new words, in any script.
    if (localeOf(locate(page)) && !(hasHistory && shownBefore(page) > shown(page) * 0.01)) return null;
    const { addressesTell, isOnSubject } = subject!;
    if (seen(group.filter(isInOtherScript)) * 2 > seen(group) && (hasHistory || (addressesTell && isOnSubject(page))))
      return 'script';
    const isOld = hasHistory && shownBefore(page) > 0;
    if (subject!.isOdd(page)) return 'shape';
    if (!addressesTell) return null;
    if (isOnSubject(page) && (isOld || !hasHistory)) return 'address';
    // Other pages may honestly be found by a name of the site's own, such as a founder's, and then they rank first.
    if (totalRanked(group).position <= OWN_NAME_POSITION) return null;
    if (isHome(page)) return isOld && seen(group) >= total * MIN_SHARE.unknown ? 'address' : null;
    const slug = slugOf(page);
    const isStanding = page.spellings[0]!.split('/').filter(Boolean).length === 1 && slug.split('-').length <= 2;
    // A new article, or a bare number, may be about anything.
    const isTelling = isUtility(page) || (/^[\p{L}-]{3,}$/u.test(slug) && (isOld || (!hasHistory && isStanding)));
    return isTelling ? 'address' : null;
  }

  const isPageInferred = input.queryPages.length === 0;
  const groups = isPageInferred ? joinedByWords(subject.foreign, words) : [];
  const candidates = isPageInferred
    ? [groups.flat().sort((a, b) => b.impressions - a.impressions), ...groups]
        .filter(isLarge)
        .map((group) => [pageByFigures(group, input.pages, hasHistory), group] as const)
    : [...Map.groupBy(subject.foreign, (row) => leaders.get(row.queryId))];
  const found: Intrusion[] = [];
  const told = new Set<SeenQuery>();
  const tell = (page: PageSums | null, queries: SeenQuery[], sign: Intrusion['sign']): void => {
    const isSlight = sign === 'address' && hasHistory && !isHome(page!) && seen(queries) < shownBefore(page!);
    found.push({ isSlight, page, isPageInferred, queries, share: seen(queries) / total, isNew: hasHistory, sign });
    for (const row of queries) told.add(row);
  };
  for (const [page, group] of candidates) {
    const sign = page && isLarge(group) && !told.has(group[0]!) && signOf(page, group);
    if (sign) tell(page, group, sign);
  }

  // Some hacks add thousands of pages, none of them large.
  const hasNewLocale = input.pages.some((page) => shownBefore(page) === 0 && localeOf(locate(page)));
  const scattered = subject.foreign.filter((row) => !told.has(row) && isInOtherScript(row));
  if (hasHistory && !hasNewLocale && isLarge(scattered) && input.pages.length > 0) tell(null, scattered, 'script');
  return found;
}

/**
 * Finds the marks of a hack from the site's own words, so that it needs no list of spam and spares a site whose subject
 * is gambling. `pages` are in order of impressions, and `leaders` gives each query's page where the data does.
 */
export function findIntrusions(input: SubjectInput, words: SiteWords, leaders: Map<number, PageSums>): Intrusion[] {
  const hasHistory = input.queries.some(({ earlierImpressions }) => earlierImpressions);
  if (!hasHistory) return search(input, words, leaders, false);
  const surging = search(input, words, leaders, true);
  // A hack that is older than both periods has no surge left to show.
  const lasting = search(input, words, leaders, false).filter(
    ({ page, sign }) => sign === 'sealed' && !surging.some((other) => other.page === page),
  );
  return [...surging, ...lasting];
}
