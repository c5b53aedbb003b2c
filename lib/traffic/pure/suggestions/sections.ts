import { patternIn, type Candidate, type Place, type Weigher } from './candidate';
import { titleCase, type PageTraffic } from './traffic';

/** A subdomain, a folder, or the pages behind one script or parameter. */
export interface Section extends Place {
  name: string;
  pages: PageTraffic[];
}

/** A section with more of the site than this says little, so what is inside stands in for it. */
export const DOMINANT_SHARE = 0.75;
const MIN_PAGES = 2;
const MAX_DEPTH = 6;
const MAX_FOLDERS_OF_A_NAME = 30;
const LANGUAGE =
  /^(ar|cs|da|de|el|en|es|fi|fr|he|hi|hu|id|it|ja|ko|nb|nl|no|pl|pt|ro|ru|sv|th|tr|uk|vi|zh)([-_][a-z]{2,4})?$/i;
/** Dates, ids, routing marks and front controllers hold pages without saying what they are. */
const NAMELESS = /^([\d-]*|[a-z]|#!?|index|default|page|wp-content|cdn-cgi|_next|assets|static)$/i;
const languages = new Intl.DisplayNames('en', { type: 'language' });

/** Without a script's ending, or a category's number. */
function wordIn(step: string): string {
  return step
    .slice(0, -1)
    .replace(/\.(php|aspx?|html?|jsp|cgi|cfm)$/i, '')
    .replace(/(?<=.)-c\d+$|^\d+-(?=\D)/, '');
}

/** The next piece of a path, up to and including a `/`, `?` or `=`. Null for the last piece. */
function stepAfter(prefix: string, { spellings }: PageTraffic): string | null {
  return /^[^/?=]*[/?=](?=.)/.exec(spellings[0]!.slice(prefix.length))?.[0] ?? null;
}

function childrenOf({ host, prefix, pages }: Section): Section[] {
  const byStep = Map.groupBy(pages, (page) => stepAfter(prefix, page));
  const below = [...byStep].flatMap(([step, own]) =>
    step === null ? [] : { host, prefix: prefix + step, name: wordIn(step), pages: own },
  );
  const byPrefix = new Map(below.map((section) => [section.prefix, section]));
  for (const page of byStep.get(null) ?? []) byPrefix.get(page.spellings[0]!.replace(/\/?$/, '/'))?.pages.push(page);
  return below;
}

function named(section: Section): Section {
  if (LANGUAGE.test(section.name)) {
    const [language, region] = section.name.split(/[-_]/);
    return { ...section, name: `${languages.of(language!)} pages${region ? ` (${region.toUpperCase()})` : ''}` };
  }
  return { ...section, name: titleCase(section.name.toLowerCase()) };
}

/** The section itself, or those inside it where they say more and hold most of it. */
function resolve(section: Section, weigh: Weigher, depth: number): Section[] {
  const inside = (): Section[] =>
    depth < MAX_DEPTH ? childrenOf(section).flatMap((child) => resolve(child, weigh, depth + 1)) : [];
  if (section.pages.length < MIN_PAGES) return [];
  if (NAMELESS.test(section.name))
    return section.prefix.endsWith('=') ? [{ ...section, name: `Pages at ${section.prefix}` }] : inside();

  const isDominant = weigh(section.pages) > DOMINANT_SHARE;
  if (!isDominant && !LANGUAGE.test(section.name)) return [named(section)];
  const parts = inside();
  const holdMost = weigh(parts.flatMap(({ pages }) => pages)) * 2 >= weigh(section.pages);
  // `/shop.php?id=` is no better a name than `/shop.php?`.
  const isOnlyParameter = parts.length === 1 && parts[0]!.prefix.endsWith('=');
  return holdMost && !isOnlyParameter ? parts : [named(section)];
}

/** The parts that a site's addresses divide it into. No page is in two. */
export function findSections(pages: PageTraffic[], siteHost: string, weigh: Weigher): Section[] {
  const byHost = Map.groupBy(pages, ({ host }) => host);
  return [...byHost].flatMap(([host, own]) => {
    const root = { host: byHost.size > 1 ? host : null, prefix: '/', pages: own };
    if (host === siteHost) return resolve({ ...root, name: '' }, weigh, 0);
    const label = host.endsWith(`.${siteHost}`) ? host.slice(0, -siteHost.length - 1) : host;
    const isPart = byHost.size > 1 && weigh(own) <= DOMINANT_SHARE;
    if (isPart) return named({ ...root, name: NAMELESS.test(label) ? host : label });
    return resolve({ ...root, name: label }, weigh, 0);
  });
}

export function patternsOfSection(section: Section): string[] {
  const index = section.prefix.slice(0, -1);
  const hasBareIndex = section.pages.some(({ spellings }) => spellings.length === 1 && spellings[0] === index);
  return [patternIn(section, '*'), ...(hasBareIndex ? [patternIn({ ...section, prefix: index }, '')] : [])];
}

/** The same section in several languages or years is one candidate. */
export function sectionCandidates(sections: Section[], weigh: Weigher, limit: number): Candidate[] {
  const heaviestFirst = sections
    .map((section) => ({ ...section, weight: weigh(section.pages) }))
    .sort((a, b) => b.weight - a.weight);
  return [...Map.groupBy(heaviestFirst, ({ name }) => name)]
    .map(([name, own]) => ({ name, own, weight: weigh(own.flatMap(({ pages }) => pages)) }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, limit)
    .map(({ name, own }) => ({
      kind: 'section',
      name,
      patterns: own.slice(0, MAX_FOLDERS_OF_A_NAME).flatMap(patternsOfSection),
      reason: `A section of the site: ${own[0]!.host ?? ''}${own[0]!.prefix}.`,
    }));
}
