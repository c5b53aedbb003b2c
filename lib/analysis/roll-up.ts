import { comparePairs, exactMoney, totalOf, zeroed, type Compared, type SumsPair } from './figures';
import { parsePattern, writePattern } from './pattern-text';
import { compileGroups, compilePatterns, type Addressed } from './patterns';
import {
  additiveMetrics,
  coverageOf,
  sameDays,
  type AdditiveFigures,
  type ClusterDefinition,
  type CoverageByPart,
  type GroupRow,
  type PageSums,
  type Report,
} from './report';

/** Whether the page had traffic in the period itself, not only in the one before. */
export function isActive({ current }: PageSums): boolean {
  return Boolean(current.impressions || current.clicks || current.views || current.sessions);
}

/** The pages of each cluster, in the clusters' order, and those in none. */
export function assignPages<Page extends Addressed>(
  pages: Page[],
  clusters: Pick<ClusterDefinition, 'patterns'>[],
): { members: Page[][]; rest: Page[] } {
  const clustersOf = compileGroups(clusters.map((cluster) => cluster.patterns));
  const members = clusters.map((): Page[] => []);
  const rest: Page[] = [];
  for (const page of pages) {
    const matched = clustersOf(page);
    for (const index of matched) members[index]!.push(page);
    if (matched.length === 0) rest.push(page);
  }
  return { members, rest };
}

/** Zero for whatever any page reports, so that a group without rows has none of it, while the rest stays unknown. */
export function emptyGroup(pages: PageSums[]): SumsPair {
  return {
    current: zeroed(totalOf(pages.map((page) => page.current))),
    previous: zeroed(totalOf(pages.map((page) => page.previous))),
    days: pages[0]?.days,
  };
}

function groupRow(members: PageSums[], empty: SumsPair): GroupRow {
  return { pages: members.filter(isActive).length, ...comparePairs(members, empty) };
}

function additive(value: (metric: keyof AdditiveFigures) => number | null): AdditiveFigures {
  return Object.fromEntries(
    additiveMetrics.map((metric) => [metric, metric === 'revenue' ? exactMoney(value(metric)) : value(metric)]),
  ) as AdditiveFigures;
}

export function rollUp(
  pages: PageSums[],
  definitions: ClusterDefinition[],
  totals: Compared,
  coverage: CoverageByPart,
): Pick<Report, 'clusters' | 'unclustered' | 'reconciliation'> {
  const empty = emptyGroup(pages);
  const { members, rest } = assignPages(pages, definitions);
  const clusters = definitions.map(({ id, name, patterns }, index) => ({
    id,
    name,
    patterns,
    ...groupRow(members[index]!, empty),
  }));
  const unclustered = groupRow(rest, empty);
  const listed = groupRow(pages, empty);

  const excess = (metric: keyof AdditiveFigures | 'pages'): number =>
    [...clusters, unclustered].reduce((sum, row) => sum + (row[metric] ?? 0), 0) - (listed[metric] ?? 0);
  const overlap = {
    pages: excess('pages'),
    ...additive((metric) => (listed[metric] === null ? null : excess(metric))),
  };
  const unlisted = additive((metric) => {
    const [site, byPage] = [totals[metric], listed[metric]];
    const isSameTraffic = sameDays(coverageOf(coverage, metric, 'site'), coverageOf(coverage, metric, 'page'));
    return isSameTraffic && site !== null && byPage !== null ? site - byPage : null;
  });
  return { clusters, unclustered, reconciliation: { overlap, unlisted } };
}

/** Matches a conversion page's pattern, with or without its trailing slash. */
export function conversionMatcher(paths: string[]): (page: Addressed) => boolean {
  const bothWays = paths.map(parsePattern).flatMap((parts) => {
    if ('expression' in parts) return [];
    const bare = parts.path.replace(/\/$/, '');
    return [`${bare}/`, ...(bare ? [bare] : [])].map((path) => writePattern({ ...parts, path }));
  });
  return compilePatterns(bothWays);
}

/** A vanity page raises no red flag. A conversion page never is one. */
export function vanityMatcher(report: {
  vanityFilters: string[];
  conversionPages: { path: string }[];
}): (page: Addressed) => boolean {
  const isFiltered = compilePatterns(report.vanityFilters);
  const isConversion = conversionMatcher(report.conversionPages.map(({ path }) => path));
  return (page) => isFiltered(page) && !isConversion(page);
}
