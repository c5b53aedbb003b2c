import { assignPages } from '@/lib/analysis/roll-up';
import { patternIn, weigherOf, type Candidate, type Weigher } from './candidate';
import { DOMINANT_SHARE, findSections, patternsOfSection, sectionCandidates, type Section } from './sections';
import { Selection } from './selection';
import { isWord, tokensOf, UNSPACED } from './slug-words';
import { themeCandidates } from './themes';
import { titleCase, trafficOf, type PageTraffic, type ProposedCluster } from './traffic';
import { MAX_SUGGESTIONS } from './vet-suggestions';

const MAX_SECTIONS = 40;
/** A section with more of the site than this is the site: its name is not worth repeating, nor its rest a cluster. */
const WHOLE_SHARE = 0.97;
/** Themes are not looked for in a section with more of the site than this: it is a cluster as it stands. */
const MAJOR_SHARE = 0.05;
/** A page with more of the traffic than this would drown whatever theme it was put in. */
const LEADING_SHARE = 0.25;
const HOME_SHARE = 0.1;
/** A lone page needs this many times the traffic of the average one. */
const STANDS_OUT = 2;
const MIN_PAGES_TO_DIVIDE = 6;
const MIN_BRAND_LENGTH = 5;
const MAX_PAGE_CANDIDATES = 10;
const PAGE_NAME_WORDS = 3;

type IsFiller = (word: string) => boolean;

const isHome = (page: PageTraffic): boolean => page.spellings[0] === '/';

function pageCandidate(page: PageTraffic, namesHost: boolean, isFiller: IsFiller): Candidate {
  const path = page.spellings.at(-1)!;
  const slug = path.split('/').findLast((segment) => tokensOf(segment).some((word) => isWord(word) && !isFiller(word)));
  const tokens = tokensOf(slug ?? '');
  const words = tokens.length > PAGE_NAME_WORDS ? tokens.filter((word) => isWord(word) && !isFiller(word)) : tokens;
  const longest = words.toSorted((a, b) => b.length - a.length).slice(0, PAGE_NAME_WORDS);
  const name = words.filter((word) => longest.includes(word)).join(UNSPACED.test(path) ? '' : ' ');
  return {
    kind: 'page',
    name: isHome(page) ? 'Home page' : titleCase(name || path),
    patterns: [patternIn({ host: namesHost ? page.host : null, prefix: path }, '')],
    reason: 'One page with a large share of the traffic by itself.',
  };
}

/** Themes within a section that holds nearly everything, and what they leave of it. */
function divide(
  section: Section,
  pages: PageTraffic[],
  weigh: Weigher,
  isFiller: IsFiller,
): { themes: Candidate[]; rest: Candidate[] } {
  const themes = themeCandidates({ ...section, pages }, weigh, isFiller);
  if (weigh(section.pages) > WHOLE_SHARE) return { themes, rest: [] };
  const reason = `The other pages in ${section.host ?? ''}${section.prefix}.`;
  return {
    themes: themes.map((theme) => ({ ...theme, name: `${section.name}: ${theme.name}`.slice(0, 100).toWellFormed() })),
    rest: [{ kind: 'rest', name: `${section.name}: other`, patterns: patternsOfSection(section), reason }],
  };
}

/**
 * Clusters that share no page, from the site's subdomains and folders and, where those say too little, from the words
 * in its addresses. `pages` are busiest first.
 */
export function suggestByRules(
  pages: PageTraffic[],
  isStopWord: IsFiller,
  siteHost: string,
): { clusters: ProposedCluster[]; usedWords: boolean } {
  const weigh = weigherOf(pages);
  const namesHost = pages.some(({ host }) => host !== pages[0]!.host);
  const isFiller: IsFiller = (word) =>
    isStopWord(word.toLowerCase()) || (word.length >= MIN_BRAND_LENGTH && siteHost.includes(word.toLowerCase()));

  const total = trafficOf(pages);
  const found = findSections(pages, siteHost, weigh);
  const dominant = found.find(({ pages: own }) => weigh(own) > DOMINANT_SHARE && own.length >= MIN_PAGES_TO_DIVIDE);
  const sections = found.filter((section) => section !== dominant && trafficOf(section.pages) <= total * WHOLE_SHARE);
  const settled = new Set(sections.flatMap(({ pages: own }) => (weigh(own) >= MAJOR_SHARE ? own : [])));
  const open = pages.filter((page) => !settled.has(page));

  const standsOut = (page: PageTraffic): boolean =>
    isHome(page) ? page.host === siteHost : page.traffic >= (total / pages.length) * STANDS_OUT;
  const single = open.filter(standsOut).slice(0, MAX_PAGE_CANDIDATES);
  const leading = single.filter((page) => page.traffic > total * (isHome(page) ? HOME_SHARE : LEADING_SHARE));
  const asCandidate = (page: PageTraffic): Candidate => pageCandidate(page, namesHost, isFiller);
  const others = (own: PageTraffic[]): PageTraffic[] => own.filter((page) => !leading.includes(page));
  const anywhere = { host: namesHost ? siteHost : null, prefix: '/' };
  const { themes, rest } = dominant
    ? divide(dominant, others(dominant.pages), weigh, isFiller)
    : { themes: themeCandidates({ ...anywhere, pages: others(open) }, weigh, isFiller), rest: [] };

  const candidates = [...sectionCandidates(sections, weigh, MAX_SECTIONS), ...themes, ...single.map(asCandidate)];
  const selection = new Selection(pages, weigh);
  selection.fill(leading.map(asCandidate), MAX_SUGGESTIONS);
  selection.fill(candidates, MAX_SUGGESTIONS - rest.length);
  const isDivided = assignPages(dominant?.pages ?? [], selection.chosen).members.some((own) => own.length > 0);
  const last = dominant && !isDivided && rest.length > 0 ? sectionCandidates([dominant], weigh, 1) : rest;
  selection.fill([...last, ...candidates], MAX_SUGGESTIONS);
  return {
    clusters: selection.chosen.map(({ name, patterns, reason }) => ({ name, patterns, reason })),
    usedWords: selection.chosen.some(({ kind }) => kind === 'word'),
  };
}
