import { literalPattern } from '@/lib/analysis/pattern-text';
import { segmentsOf, titleCase, trafficOf, type PageTraffic, type ProposedCluster } from './traffic';

export interface Folder {
  segments: string[];
  pages: PageTraffic[];
}

const MIN_FOLDER_PAGES = 2;
const MAX_CANDIDATES = 40;
/** A folder with more of the site's pages than this says little, so its subfolders stand in for it. */
const DOMINANT_SHARE = 0.85;
const LANGUAGE =
  /^(ar|cs|da|de|el|en|es|fi|fr|he|hi|hu|id|it|ja|ko|nb|nl|no|pl|pt|ro|ru|sv|th|tr|uk|vi|zh)([-_][a-z]{2,4})?$/i;
const CATEGORY_ID = /(?<=.)-c\d+$/;
const MEANINGLESS = /^(\d+|[a-z]|page|wp-content|cdn-cgi|_next|assets|static)$/i;

/** The folders at one depth, each with the pages below it and its own index page. */
function foldersAt(pages: PageTraffic[], depth: number): Folder[] {
  const deepEnough = pages.filter((page) => segmentsOf(page).length >= depth);
  return [...Map.groupBy(deepEnough, (page) => segmentsOf(page).slice(0, depth).join('/'))]
    .map(([path, own]) => ({ segments: path.split('/'), pages: own }))
    .filter((folder) => folder.pages.some((page) => segmentsOf(page).length > depth));
}

/** A group's share of the site's traffic plus its share of the pages. */
function weigher(pages: PageTraffic[]): (group: PageTraffic[]) => number {
  const total = trafficOf(pages) || 1;
  return (group) => trafficOf(group) / total + group.length / pages.length;
}

/** The largest folders of the top two levels, which outlines a site of any size in a few lines. */
export function summarizeTree(
  pages: PageTraffic[],
  limit: number,
): { folder: string; pages: number; traffic: number }[] {
  const weightOf = weigher(pages);
  const folders = [1, 2]
    .flatMap((depth) => foldersAt(pages, depth))
    .sort((a, b) => weightOf(b.pages) - weightOf(a.pages));
  const topLevel = pages.filter((page) => segmentsOf(page).length <= 1);
  return [
    { folder: '(pages directly under /)', pages: topLevel.length, traffic: trafficOf(topLevel) },
    ...folders
      .slice(0, limit)
      .map((folder) => ({
        folder: `/${folder.segments.join('/')}/`,
        pages: folder.pages.length,
        traffic: trafficOf(folder.pages),
      }))
      .sort((a, b) => a.folder.localeCompare(b.folder)),
  ];
}

function sections(pages: PageTraffic[], siteSize: number, depth: number): Folder[] {
  return foldersAt(pages, depth).flatMap((folder) => {
    const name = folder.segments.at(-1)!;
    if (MEANINGLESS.test(name)) return [];
    const isDominant = folder.pages.length > siteSize * DOMINANT_SHARE;
    const below = depth < 4 && (isDominant || LANGUAGE.test(name)) ? sections(folder.pages, siteSize, depth + 1) : [];
    if (below.length >= (isDominant ? 2 : 1)) return below;
    return [folder];
  });
}

function pagesBelow({ segments, pages }: Folder): number {
  return pages.filter((page) => segmentsOf(page).length > segments.length).length;
}

function patternsFor({ segments, pages }: Folder): string[] {
  const path = `/${segments.join('/')}`;
  const hasBareIndex = pages.some(({ spellings }) => spellings.length === 1 && spellings[0] === path);
  return [`${literalPattern(path)}/*`, ...(hasBareIndex ? [literalPattern(path)] : [])];
}

/** One cluster per section of the site. The same section in several languages is one cluster. */
export function folderClusters(pages: PageTraffic[]): ProposedCluster[] {
  const weightOf = weigher(pages);
  const byName = Map.groupBy(sections(pages, pages.length, 1), (folder) =>
    titleCase(folder.segments.at(-1)!.toLowerCase().replace(CATEGORY_ID, '')),
  );
  return [...byName]
    .filter(([, folders]) => folders.reduce((count, folder) => count + pagesBelow(folder), 0) >= MIN_FOLDER_PAGES)
    .map(([name, folders]) => ({ name, folders, weight: weightOf(folders.flatMap((folder) => folder.pages)) }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MAX_CANDIDATES)
    .map(({ name, folders }) => ({
      name,
      patterns: folders.flatMap(patternsFor),
      reason: `A section of the site: /${folders[0]!.segments.join('/')}/.`,
    }));
}
