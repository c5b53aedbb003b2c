// Finds a site's brand terms in its queries. The name and the domain only propose; docs/diagnosis.md gives the rules.
import { compileBrand, isDistinctive, wholeNames, type IsOrdinary, type SiteName } from './brand-match';
import { clicksOf, ctrOf, impressionsOf, looksLikeBrand, shareFirst, topShare, type Search } from './searches';
import { compact, editDistance, gramsOf, soundOf, UNSPACED, wordsOf } from './spelling';

export interface BrandEvidence {
  site: SiteName;
  searches: Search[];
  /** All the clicks of the home page over the same days. Null without page data. */
  homeClicks: number | null;
  isOrdinary: IsOrdinary;
  toLatin: (text: string) => string;
}

/** The less a term is like the site's name, the more often its searchers must click. */
const MIN_CTR = {
  nearName: 0.05,
  otherScript: 0.1,
  ordinaryName: 0.2,
  neverAlone: 0.3,
  unlikeName: 0.35,
  anyWords: 0.5,
};
/** A name that is seen this often, seldom near the top and seldom clicked, is searched for as a subject. */
const SUBJECT = { impressions: 50, top: 4, topShare: 0.3, ctr: 0.05, share: 0.01 };
const UNLIKE_NAME = { position: 1.5, clicks: 10, shareOfHome: 0.1, homeShare: 0.15, words: 3 };
/** With this many different queries, how a word ranks is no accident. */
const MANY_QUERIES = 10;
const MIN_PART_LENGTH = 4;
const MIN_SOUNDS = 3;
const MAX_TERMS = 30;

interface Reading extends BrandEvidence {
  /** The searches that some terms catch, and the others. */
  split: (terms: string[], among?: Search[]) => [caught: Search[], rest: Search[]];
}

const saying = (term: string, searches: Search[]): Search[] =>
  searches.filter(({ query }) => compact(query) === compact(term));

/** Whether a word is one of the site's subjects: it is in several queries, which mostly do not rank first. */
function isSubjectWord(word: string, searches: Search[]): boolean {
  const holding = searches.filter(({ query }) => (UNSPACED.test(word) ? query : wordsOf(query)).includes(word));
  const isCommon = holding.length >= 3 && impressionsOf(holding) >= impressionsOf(searches) * SUBJECT.share;
  return isCommon && topShare(holding, SUBJECT.top) < 0.5;
}

/** "Leeds Plumbers" is a name, but most who type it want any plumber. */
function isSearchedAsSubject(name: string, { searches, split, isOrdinary }: Reading): boolean {
  const [[caught, rest], alone] = [split([name]), saying(name, searches)];
  if (clicksOf(alone) > 0 && topShare(alone, SUBJECT.top) >= 0.5) return false;
  // Those who want one firm find it at the top. A phrase that is much searched, far down and unclicked is a subject.
  const isPhrase = alone.some(({ query }) => wordsOf(query).length > 1) && impressionsOf(alone) >= SUBJECT.impressions;
  if (isPhrase && topShare(alone, SUBJECT.top) === 0 && ctrOf(alone) < SUBJECT.ctr) return true;
  if (caught.length >= MANY_QUERIES && shareFirst(caught) < SUBJECT.topShare && topShare(caught) < 0.5) return true;
  const isOfCommonWords = ({ query }: Search): boolean =>
    gramsOf(wordsOf(query)).some(
      (gram) => gram.join('') === compact(name) && gram.every((word) => isOrdinary(word) || isSubjectWord(word, rest)),
    );
  return (
    impressionsOf(caught.filter(isOfCommonWords)) >= SUBJECT.impressions &&
    topShare(caught, SUBJECT.top) < SUBJECT.topShare &&
    ctrOf(caught) < SUBJECT.ctr
  );
}

/** A word that is the brand by itself. Where the searches that hold it are mostly for other things, only some count. */
function asFarAsItHolds(word: string, holding: Search[]): string[] {
  const longer = holding.filter(({ query }) => compact(query) !== compact(word));
  if (longer.length === 0 || topShare(longer, SUBJECT.top) >= 0.5) return [word];
  const sure = longer.filter((search) => looksLikeBrand([{ ...search, homeClicks: null }], MIN_CTR.unlikeName));
  return [word, ...sure.map(({ query }) => query)].map((query) => `[${query}]`);
}

function nameTerms(reading: Reading): string[] {
  const { site, searches, split, isOrdinary } = reading;
  return wholeNames(site).flatMap((name) => {
    if (isDistinctive(name, isOrdinary)) return isSearchedAsSubject(name, reading) ? [] : [name];
    return looksLikeBrand(saying(name, searches), MIN_CTR.ordinaryName) ? asFarAsItHolds(name, split([name])[0]) : [];
  });
}

/** Words of the name, and of queries that the domain begins or ends with: "guanabara" in viajeguanabara.com. */
function nameParts({ site }: Reading, searches: Search[]): string[] {
  const label = compact(site.domainLabel);
  const inLabel = searches
    .flatMap(({ query }) => gramsOf(wordsOf(query)))
    .filter((gram) => label.startsWith(gram.join('')) || label.endsWith(gram.join('')))
    .filter((gram) => gram.join('').length >= MIN_PART_LENGTH);
  const parts = [...gramsOf(wordsOf(site.name)), ...inLabel].map((gram) => gram.join(' '));
  return [...new Map(parts.map((part) => [compact(part), part])).values()].sort((a, b) => b.length - a.length);
}

/** A town or a trade fails here: the site is not first for the word alone, nor for most searches that hold it. */
function partTerms(part: string, rest: Search[], { split, isOrdinary }: Reading): string[] {
  const [holding, others] = split([part], rest);
  const alone = saying(part, holding);
  if (!isDistinctive(part, isOrdinary))
    return looksLikeBrand(alone, MIN_CTR.unlikeName) ? asFarAsItHolds(part, holding) : [];
  if (looksLikeBrand(alone, MIN_CTR.ordinaryName)) return asFarAsItHolds(part, holding);
  if (looksLikeBrand(alone, 0) && topShare(holding, SUBJECT.top) >= 0.6) return [part];
  if (topShare(holding) < 0.6 || clicksOf(holding) < UNLIKE_NAME.clicks) return [];
  if (alone.length === 0 && ctrOf(holding) >= MIN_CTR.neverAlone) return [part];
  // A blog under a famous name is first for nearly all its searches, yet the main site gets the clicks.
  return holding.length >= 2 * MANY_QUERIES && shareFirst(holding) >= 0.5 && shareFirst(others) < 0.2 ? [part] : [];
}

/** An export does not say which page a query led to, so there the home page must have the clicks, and many more. */
function isBrandByBehaviour(search: Search, { homeClicks, searches }: Reading): boolean {
  const { clicks, position } = search;
  return (
    homeClicks !== null &&
    position <= UNLIKE_NAME.position &&
    clicks >= Math.max(UNLIKE_NAME.clicks, homeClicks * UNLIKE_NAME.shareOfHome) &&
    looksLikeBrand([search], MIN_CTR.unlikeName) &&
    (search.homeClicks !== null || homeClicks >= Math.max(clicks, clicksOf(searches) * UNLIKE_NAME.homeShare))
  );
}

/** A whole query that is the name misspelt or in another script, or is unlike it and yet behaves as only a brand does. */
function isOtherName(search: Search, names: string[], rest: Search[], reading: Reading): boolean {
  const { site, isOrdinary, toLatin } = reading;
  const { query, clicks, position } = search;
  const [words, text] = [wordsOf(query), compact(query)];
  if (position > SUBJECT.top || clicks < 2 || words.length > UNLIKE_NAME.words) return false;
  const isNear = (name: string): boolean => name.length >= 6 && editDistance(text, name) <= name.length * 0.3;
  const isLatin = (own: string): boolean => /^[\p{Script=Latin}\p{N}]+$/u.test(own);
  const soundsLike = (name: string): boolean => {
    const [own, other] = [soundOf(toLatin(text)), soundOf(toLatin(name))];
    const isAlike =
      other.length >= MIN_SOUNDS ? editDistance(own, other) <= other.length / 5 : compact(toLatin(text)) === name;
    return isLatin(text) !== isLatin(name) && isAlike;
  };
  const hasOwnWord = (isCommon: IsOrdinary): boolean => {
    const others = rest.filter((other) => other !== search);
    return words.some((word) => !isCommon(word) && !isSubjectWord(word, others));
  };
  if (names.some(isNear))
    return ctrOf([search]) >= MIN_CTR.nearName && hasOwnWord((word) => words.length === 1 && isOrdinary(word));
  if ([...names, ...wholeNames(site).map(compact)].some(soundsLike))
    return looksLikeBrand([search], MIN_CTR.otherScript) && hasOwnWord(() => false);
  return isBrandByBehaviour(search, reading) && (ctrOf([search]) >= MIN_CTR.anyWords || hasOwnWord(isOrdinary));
}

/** The whole domain is not among them, since it always counts. */
export function learnTerms(evidence: BrandEvidence): string[] {
  const { site, searches, isOrdinary } = evidence;
  const split: Reading['split'] = (terms, among = searches) => {
    const isBrand = compileBrand({ terms, excluded: [], domain: site.domain }, isOrdinary);
    const sides = Map.groupBy(among, ({ query }) => isBrand(query));
    return [sides.get(true) ?? [], sides.get(false) ?? []];
  };
  const reading = { ...evidence, split };
  const terms = nameTerms(reading);
  let rest = split([...terms, site.domain])[1];
  const add = (found: string[]): void => {
    terms.push(...found);
    if (found.length > 0) rest = split(found, rest)[1];
  };

  const whole = wholeNames(site).map(compact);
  for (const part of nameParts(reading, rest)) if (!whole.includes(compact(part))) add(partTerms(part, rest, reading));
  const names = terms.map(compact);
  for (const search of rest.toSorted((a, b) => b.clicks - a.clicks))
    if (isOtherName(search, names, rest, reading) && rest.includes(search))
      add(asFarAsItHolds(search.query, split([search.query], rest)[0]));
  return terms.slice(0, MAX_TERMS);
}
