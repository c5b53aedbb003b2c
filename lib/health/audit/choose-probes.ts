import { hostOf } from '../crawl/addresses';
import type { ProbeTarget } from '../crawl/probe';
import type { CrawledPage, CrawlState, Visit } from '../crawl/types';

/** Of each kind: so many for a page of the limit, within these bounds. */
const ALLOWED = { perPage: 3, least: 100, most: 2000 };

function targetsOf(visit: Visit | null, kind: ProbeTarget['kind']): string[] {
  if (visit?.outcome !== 'page') return [];
  if (kind === 'twin') return (visit.facts.alternates ?? []).map(({ url }) => url);
  return visit.references?.[kind === 'image' ? 'images' : 'outside'] ?? [];
}

/** What the pages point at and the crawl did not visit. Pages with traffic were read first, so theirs lead. */
export function chooseProbes(
  pages: CrawledPage[],
  { scope }: CrawlState,
  { maxPages, outsideLinks }: { maxPages: number; outsideLinks: boolean },
): ProbeTarget[] {
  const room = Math.min(ALLOWED.most, Math.max(ALLOWED.least, maxPages * ALLOWED.perPage));
  const visited = new Set(pages.flatMap(({ url, visit }) => (visit ? url : [])));
  return (['twin', 'image', 'outside'] as const).flatMap((kind) =>
    [...new Set(pages.flatMap(({ visit }) => targetsOf(visit, kind)))]
      .filter((url) => !visited.has(url) && (outsideLinks || hostOf(url) === scope.host))
      .slice(0, room)
      .map((url) => ({ url, kind })),
  );
}
