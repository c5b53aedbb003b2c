import type { Ranked } from '@/lib/analysis/ctr-curve';
import { figuresOf, previousAtSameLength } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { sum } from '@/lib/analysis/statistics';
import { localeOf } from '@/lib/analysis/twins';
import type { OpportunityInput, SeenQuery } from './opportunity';
import { isHome, isSealed, locate } from './page-roles';
import { vocabularyOf, type SiteWords } from './site-words';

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
  /** Why this is no honest new subject: the page is small print, its address is about something else, or the script is. */
  sign: 'sealed' | 'address' | 'script';
}

type Input = Pick<OpportunityInput, 'site' | 'pages' | 'queries' | 'queryPages'>;

const MIN_IMPRESSIONS = 200;
/** With no earlier period to show a surge, only sheer size can. */
const MIN_SHARE = { surging: 0.02, unknown: 0.2 };
const MAX_EARLIER_SHARE = 0.1;
const MIN_OWN_QUERIES = 3;
/** A word in this share of the addresses is the site's subject. */
const CORE_SHARE = 0.05;
const PAGES_SAMPLED = 20;
const MAX_GROUPS = 10;

const SCRIPTS = Object.entries({
  cjk: /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u,
  hangul: /\p{sc=Hangul}/u,
  cyrillic: /\p{sc=Cyrillic}/u,
  arabic: /\p{sc=Arabic}/u,
  thai: /\p{sc=Thai}/u,
  other: /(?![\p{sc=Latin}\p{sc=Common}])\p{L}/u,
});

const scriptOf = (text: string): string => SCRIPTS.find(([, letters]) => letters.test(text))?.[0] ?? 'latin';
const seen = (rows: Ranked[]): number => sum(rows.map((row) => row.impressions));
const shown = (page: PageSums): number => page.current.impressions ?? 0;
const shownBefore = (page: PageSums): number => previousAtSameLength(page).impressions ?? 0;
const isWord = (term: string): boolean => /\p{L}/u.test(term) && (term.length > 2 || scriptOf(term) !== 'latin');

function commonest(values: string[]): string | undefined {
  return [...Map.groupBy(values, (value) => value)].sort((a, b) => b[1].length - a[1].length)[0]?.[0];
}

interface Subject {
  foreign: SeenQuery[];
  /** The scripts that the site's own queries are written in. */
  scripts: Set<string>;
  /** Whether its addresses say what its pages rank for. Only then does one that does not mean anything. */
  addressesTell: boolean;
  isOnSubject: (page: PageSums) => boolean;
}

/** What the site is about, from its name, its addresses, and the queries that go with those or that it had before. */
function readSubject({ site, pages, queries }: Input, words: SiteWords, hasHistory: boolean, leaders: Map<number, PageSums>): Subject | null {
  const termsOf = (text: string): string[] => words.termsOf(text).filter(isWord);
  const addressOf = (page: PageSums): string[] => words.termsOfAddress(page).filter(isWord);
  const isOld = (row: SeenQuery): boolean => row.earlierImpressions! > row.impressions * MAX_EARLIER_SHARE;
  const mainScript = commonest((hasHistory ? queries.filter(isOld) : queries).map(({ query }) => scriptOf(query)));
  // A new page in the site's own script speaks for its queries, or every new subject would be suspect.
  const trusted = pages.filter(
    (page) =>
      !isSealed(page) && (!hasHistory || shownBefore(page) > 0 || ['latin', mainScript].includes(scriptOf(page.spellings[0]!))),
  );
  const own = [site.name, site.host.replaceAll('.', ' '), ...site.businessContext.split(/[.\n]/)].flatMap(termsOf);
  const uses = Map.groupBy(trusted.flatMap(addressOf), (term) => term);
  const isCore = vocabularyOf([...own, ...uses.keys().filter((term) => uses.get(term)!.length >= trusted.length * CORE_SHARE)]);
  const fits = ({ query }: SeenQuery, isKnown: (term: string) => boolean): boolean => {
    const terms = termsOf(query);
    return terms.some(isCore) || terms.filter(isKnown).length * 2 >= terms.length;
  };

  const isSought = vocabularyOf(queries.flatMap(({ query }) => termsOf(query)));
  const isOnSubject = (page: PageSums): boolean => addressOf(page).slice(-3).some(isSought);
  const sample = trusted.filter((page) => !isHome(page)).slice(0, PAGES_SAMPLED);
  const addressesTell = sample.length >= MIN_OWN_QUERIES && sample.filter(isOnSubject).length * 2 >= sample.length;

  const isInAddress = vocabularyOf(uses.keys());
  const isPresumed = (row: SeenQuery): boolean => {
    if (hasHistory) return isOld(row);
    const leader = leaders.get(row.queryId);
    return !addressesTell && scriptOf(row.query) === mainScript && !(leader && isSealed(leader));
  };
  const native = queries.filter((row) => fits(row, isInAddress) || isPresumed(row));
  if (native.length < MIN_OWN_QUERIES) return null;
  const isKnown = vocabularyOf([...uses.keys(), ...native.flatMap(({ query }) => termsOf(query))]);
  return {
    foreign: queries.filter((row) => !fits(row, isKnown)).sort((a, b) => b.impressions - a.impressions),
    scripts: new Set(native.filter(({ query }) => termsOf(query).length > 0).map(({ query }) => scriptOf(query))),
    addressesTell,
    isOnSubject,
  };
}

/** Queries that are joined by a word, the largest group first. */
function joinedByWords(queries: SeenQuery[], { termsOf }: SiteWords): SeenQuery[][] {
  const byTerm = Map.groupBy(
    queries.flatMap((row) => termsOf(row.query).filter(isWord).map((term) => ({ term, row }))),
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
  return groups.sort((a, b) => seen(b) - seen(a)).slice(0, MAX_GROUPS);
}

/** The one page whose impressions, or their growth, these queries could make up much of, at about their position. */
function pageByFigures(group: SeenQuery[], pages: PageSums[], hasHistory: boolean): PageSums | null {
  const [impressions, clicks] = [seen(group), sum(group.map((row) => row.clicks))];
  const position = sum(group.map((row) => row.position * row.impressions)) / impressions;
  const fitting = pages.filter((page) => {
    const room = shown(page) - (hasHistory ? shownBefore(page) : 0);
    if (room < impressions * 0.8 || room > impressions * 3 || (page.current.clicks ?? 0) < clicks * 0.8) return false;
    return Math.abs(Math.log((figuresOf(page.current).position ?? position) / position)) <= Math.log(2);
  });
  return fitting.length === 1 ? fitting[0]! : null;
}

function search(input: Input, words: SiteWords, leaders: Map<number, PageSums>, hasHistory: boolean): Intrusion[] {
  const subject = readSubject(input, words, hasHistory, leaders);
  if (!subject) return [];
  const total = seen(input.queries);
  const isLarge = (group: SeenQuery[]): boolean =>
    seen(group) >= Math.max(MIN_IMPRESSIONS, total * MIN_SHARE[hasHistory ? 'surging' : 'unknown']);
  const isInOtherScript = ({ query }: SeenQuery): boolean => !subject.scripts.has(scriptOf(query));

  function signOf(page: PageSums, group: SeenQuery[]): Intrusion['sign'] | null {
    if (isSealed(page)) return 'sealed';
    // A new translation brings new words, in any script.
    if (localeOf(locate(page)) && !(hasHistory && shownBefore(page) > shown(page) * 0.01)) return null;
    const { addressesTell, isOnSubject } = subject!;
    if (seen(group.filter(isInOtherScript)) * 2 > seen(group) && (hasHistory || (addressesTell && isOnSubject(page)))) return 'script';
    // The home page, a news page or a bare number may honestly be about anything. A page with queries of its own may not.
    const isEstablished = !hasHistory || shownBefore(page) > 0;
    return addressesTell && isEstablished && isOnSubject(page) ? 'address' : null;
  }

  const isPageInferred = input.queryPages.length === 0;
  const candidates = isPageInferred
    ? [subject.foreign, ...joinedByWords(subject.foreign, words)]
        .filter(isLarge)
        .map((group) => [pageByFigures(group, input.pages, hasHistory), group] as const)
    : [...Map.groupBy(subject.foreign, (row) => leaders.get(row.queryId))];
  const found: Intrusion[] = [];
  const told = new Set<SeenQuery>();
  const tell = (page: PageSums | null, queries: SeenQuery[], sign: Intrusion['sign']): void => {
    found.push({ page, isPageInferred, queries, share: seen(queries) / total, isNew: hasHistory, sign });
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
export function findIntrusions(input: Input, words: SiteWords, leaders: Map<number, PageSums>): Intrusion[] {
  const hasHistory = input.queries.some(({ earlierImpressions }) => earlierImpressions);
  if (!hasHistory) return search(input, words, leaders, false);
  const surging = search(input, words, leaders, true);
  // A hack that is older than both periods has no surge left to show.
  const lasting = search(input, words, leaders, false).filter(
    ({ page, sign }) => sign === 'sealed' && !surging.some((other) => other.page === page),
  );
  return [...surging, ...lasting];
}
