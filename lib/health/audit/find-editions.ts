import { languageTag } from '../pure/language-tags';
import { likeness } from '../pure/similar-texts';
import type { ReadPage, SiteGraph, TrafficOf } from './site-graph';

/** Which of a site's parallel sets of pages a page belongs to. */
export interface Edition {
  /** In lower case. Null where nothing says it. */
  language: string | null;
  /** Such as `/de`. Empty outside one. */
  languageFolder: string;
  /** The folder of its version, such as `/docs/v2`. Null where the site has one version of the page's section. */
  version: string | null;
  /** `old` is any version that is known not to be the current one. */
  age: 'current' | 'old' | 'unknown';
}

const DEEPEST = 4;
const NUMBERED = /^(v|ver|version|release)[-_.]?\d+([._-](\d+|x))*(-\w+)?$|^\d+(\.(\d+|x))+(-\w+)?$/i;
const CURRENT = /^(|latest|stable|current)$/i;
const UNRELEASED = /^(next|nightly|beta|dev|devel|main|master|canary|unstable)$/i;
const isVersionName = (name: string): boolean => [NUMBERED, CURRENT, UNRELEASED].some((form) => form.test(name));
const isNumber = (name: string): boolean => NUMBERED.test(name) || /^\d\d?$/.test(name);

/** A page as seen from one of its folders. With an empty `name` it lies in the parent itself. */
interface Placing {
  page: ReadPage;
  parent: string;
  name: string;
  rest: string;
}

function placingsOf(page: ReadPage, path: string): Placing[] {
  const parts = path.split('/').filter(Boolean);
  return parts.slice(0, DEEPEST).flatMap((name, at) => {
    const parent = ['', ...parts.slice(0, at)].join('/');
    const inParent = { page, parent, name: '', rest: parts.slice(at).join('/') };
    return [inParent, { page, parent, name, rest: parts.slice(at + 1).join('/') }];
  });
}

const folderOf = ({ parent, name }: Placing): string => (name ? `${parent}/${name}` : parent);
const slotOf = ({ parent, rest }: Placing): string => `${parent}\n${rest}`;

function declaredLanguage({ url, facts }: ReadPage, graph: SiteGraph): string | null {
  const own = (facts.alternates ?? []).filter((alternate) => graph.identityOf(alternate.url) === graph.identityOf(url));
  const exact = own.filter((alternate) => new URL(alternate.url).search === new URL(url).search);
  const tags = exact.flatMap(({ language }) => languageTag(language) ?? []);
  return tags.length === 1 ? tags[0]! : languageTag(facts.language);
}

/** The current one of some versions, and whether the others are surely not. */
function chooseCurrent(names: string[], worthOf: (name: string) => number): { current: string; isSure: boolean } {
  const named = names.find((name) => CURRENT.test(name));
  if (named !== undefined)
    return { current: named, isSure: names.every((name) => isVersionName(name) || isNumber(name)) };
  const released = names.filter((name) => !UNRELEASED.test(name) && !/-(alpha|beta|rc|pre)/i.test(name));
  if (released.length > 0 && released.every(isNumber))
    return { current: released.toSorted(new Intl.Collator('en', { numeric: true }).compare).at(-1)!, isSure: true };
  return { current: names.toSorted((a, b) => worthOf(b) - worthOf(a))[0]!, isSure: false };
}

/**
 * Each read page's edition, by ordinal. Folders are versions of one another where the same paths in them hold the same
 * titles or nearly the same text. A folder's name decides only where the crawl saw too little of it.
 */
export function findEditions(
  graph: SiteGraph,
  shingles: Map<number, Uint32Array>,
  trafficOf: TrafficOf,
): Map<number, Edition> {
  const editions = new Map<number, Edition>(
    graph.read.map((page) => [
      page.ordinal,
      { language: declaredLanguage(page, graph), languageFolder: '', version: null, age: 'current' },
    ]),
  );
  const editionOf = ({ page }: Placing): Edition => editions.get(page.ordinal)!;
  const placings = graph.read.flatMap((page) => placingsOf(page, graph.identityOf(page.url)));
  const slots = Map.groupBy(placings, slotOf);
  const mirrorsOf = (placing: Placing): Placing[] =>
    placing.rest ? slots.get(slotOf(placing))!.filter(({ name }) => name !== placing.name) : [];
  const families = [...Map.groupBy(placings, ({ parent }) => parent).values()].map((own) =>
    Map.groupBy(own, ({ name }) => name),
  );

  for (const [name, own] of families.flatMap((folders) => [...folders])) {
    const tag = /^[a-z]{2}([-_][a-z]{2,4})?$/i.test(name) ? languageTag(name) : null;
    const agrees = (placing: Placing): boolean => editionOf(placing).language?.slice(0, 2) === tag?.slice(0, 2);
    const isMirrored = (placing: Placing): boolean => mirrorsOf(placing).length > 0;
    if (!tag || !(own.some(agrees) || own.filter(isMirrored).length * 2 >= own.length)) continue;
    // Many themes say lang="en" on every page, whatever its language.
    for (const placing of own)
      Object.assign(editionOf(placing), { languageFolder: folderOf(placing) }, !agrees(placing) && { language: tag });
  }

  const titleOf = ({ page }: Placing): string => `${page.facts.h1s[0]} ${page.facts.title}`.toLowerCase();
  function isSamePage(a: Placing, b: Placing): boolean {
    const [first, second] = [editionOf(a), editionOf(b)];
    if (first.languageFolder !== second.languageFolder || first.language !== second.language) return false;
    if (!graph.isIndexable(a.page) || !graph.isIndexable(b.page)) return false;
    const bare = (placing: Placing): string =>
      titleOf(placing)
        .replaceAll(a.name.toLowerCase(), '')
        .replaceAll(b.name.toLowerCase(), '')
        .replace(/\P{L}+/gu, '');
    const alike = likeness(shingles.get(a.page.ordinal)!, shingles.get(b.page.ordinal)!);
    return alike >= 0.7 || (bare(a) === bare(b) && (alike >= 0.2 || isVersionName(a.name)));
  }

  for (const folders of families) {
    // A bare 4.1 may as well be a chapter, unless a folder like it has one of its paths.
    const isBacked = (placing: Placing): boolean =>
      /^v/i.test(placing.name)
        ? placing.rest !== ''
        : mirrorsOf(placing).some(({ name }) => name && isVersionName(name));
    const named = [...folders].filter(([name, own]) => name && isVersionName(name) && own.some(isBacked));
    const versions = new Set(named.length > 1 ? named.map(([name]) => name) : []);
    for (const [name, own] of folders) {
      if (!name) continue;
      const twins = own.flatMap(
        (placing) =>
          mirrorsOf(placing)
            .slice(0, 8)
            .find((other) => isSamePage(placing, other)) ?? [],
      );
      const needed = isVersionName(name) ? 1 : Math.max(3, own.length / 2);
      if (twins.length >= needed) for (const each of [name, ...twins.map((twin) => twin.name)]) versions.add(each);
    }
    if (versions.size < 2) continue;
    const worthOf = (name: string): number =>
      folders.get(name)!.reduce((sum, { page }) => sum + (trafficOf(page.url) ?? 0) + Number(page.inSitemap), 0);
    const { current, isSure } = chooseCurrent([...versions], worthOf);
    // The parent holds the other folders too, so it goes first and they overwrite it.
    for (const name of [...versions].sort())
      for (const placing of folders.get(name)!) {
        const edition = editionOf(placing);
        if (edition.age !== 'current') continue;
        edition.version = folderOf(placing) || '/';
        edition.age = name === current ? 'current' : isSure ? 'old' : 'unknown';
      }
  }
  return editions;
}
