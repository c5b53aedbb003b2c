import { segmentsOf, trafficOf, type PageTraffic } from './traffic';

interface Folder {
  segments: string[];
  pages: PageTraffic[];
}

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
