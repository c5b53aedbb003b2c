import { previousAtSameLength } from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import type { OpportunityInput, SeenQuery } from './opportunity';
import { isHome, isSealed } from './page-roles';
import { vocabularyOf, type SiteWords } from './site-words';

export type SubjectInput = Pick<OpportunityInput, 'site' | 'pages' | 'queries' | 'queryPages'>;

const MAX_EARLIER_SHARE = 0.1;
const MIN_OWN_QUERIES = 3;
/** A word in this share of the addresses is the site's subject. */
const CORE_SHARE = 0.05;
const PAGES_SAMPLED = 20;

const SCRIPTS = Object.entries({
  cjk: /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u,
  hangul: /\p{sc=Hangul}/u,
  cyrillic: /\p{sc=Cyrillic}/u,
  arabic: /\p{sc=Arabic}/u,
  thai: /\p{sc=Thai}/u,
  other: /(?![\p{sc=Latin}\p{sc=Common}])\p{L}/u,
});

export const scriptOf = (text: string): string => SCRIPTS.find(([, letters]) => letters.test(text))?.[0] ?? 'latin';
export const shownBefore = (page: PageSums): number => previousAtSameLength(page).impressions ?? 0;
export const isWord = (term: string): boolean => /\p{L}/u.test(term) && (term.length > 2 || scriptOf(term) !== 'latin');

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
  /** A file dropped on a server ends as none of the pages that the site's own system has made. */
  isOdd: (page: PageSums) => boolean;
}

const endingOf = ({ spellings }: PageSums): string | undefined => /\.(s?html?|php|aspx?)$/i.exec(spellings[0]!)?.[0];

/** What the site is about, from its name, its addresses, and the queries that go with those or that it had before. */
export function readSubject(
  { site, pages, queries }: SubjectInput,
  words: SiteWords,
  hasHistory: boolean,
  leaders: Map<number, PageSums>,
): Subject | null {
  const termsOf = (text: string): string[] => words.termsOf(text).filter(isWord);
  const addressOf = (page: PageSums): string[] => words.termsOfAddress(page).filter(isWord);
  const isOld = (row: SeenQuery): boolean => row.earlierImpressions! > row.impressions * MAX_EARLIER_SHARE;
  const mainScript = commonest((hasHistory ? queries.filter(isOld) : queries).map(({ query }) => scriptOf(query)));
  const older = pages.filter((page) => shownBefore(page) > 0);
  const usualEndings = new Set([undefined, ...older.map(endingOf)]);
  const isOdd = (page: PageSums): boolean =>
    hasHistory && older.length >= MIN_OWN_QUERIES && !usualEndings.has(endingOf(page));
  // A new page in the site's own script speaks for its queries, or every new subject would be suspect.
  const trusted = pages.filter(
    (page) =>
      !isSealed(page) &&
      !isOdd(page) &&
      (!hasHistory || shownBefore(page) > 0 || ['latin', mainScript].includes(scriptOf(page.spellings[0]!))),
  );
  const own = [site.name, site.host.replaceAll('.', ' '), ...site.businessContext.split(/[.\n]/)].flatMap(termsOf);
  const uses = Map.groupBy(trusted.flatMap(addressOf), (term) => term);
  const isCore = vocabularyOf([
    ...own,
    ...uses.keys().filter((term) => uses.get(term)!.length >= trusted.length * CORE_SHARE),
  ]);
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
    isOdd,
  };
}
