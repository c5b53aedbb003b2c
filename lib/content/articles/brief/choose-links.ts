import type { Site } from '@/db/schema/sites';
import { pathOf, type KnownPage } from '@/lib/keywords/pure/plan/types';
import { addressOf } from '@/lib/keywords/page-patterns';
import { compilePatterns } from '@/lib/analysis/patterns';
import type { BriefLink } from './brief';
import { linkTo } from './site-pages';

const limits = { most: 8, least: 3, ofOneKind: 4 };

/** The pages that match, the most seen first. */
export function pagesMatching(pages: KnownPage[], patterns: string[]): KnownPage[] {
  const matches = compilePatterns(patterns);
  return pages.filter(({ url }) => matches(addressOf(url))).sort((a, b) => (b.impressions ?? 0) - (a.impressions ?? 0));
}

/** A few of each kind of related page, the closest kind first. A subject that is new to the site gets its main pages. */
export function chooseLinks(site: Site, pages: KnownPage[], kinds: { url: string }[][]): BriefLink[] {
  const known = new Map(pages.map((page) => [page.url, page]));
  const related = kinds.flatMap((kind) => kind.flatMap(({ url }) => known.get(url) ?? []).slice(0, limits.ofOneKind));
  const chosen = new Set(related);
  if (chosen.size < limits.least) {
    const seen = pagesMatching(pages, ['*']).filter(({ url, impressions }) => impressions && pathOf(url) !== '/');
    for (const page of [...pagesMatching(pages, site.conversionPages).slice(0, 1), ...seen])
      if (chosen.size < limits.least) chosen.add(page);
  }
  return [...chosen]
    .slice(0, limits.most)
    .map(({ url, title, h1 }) => ({ url: linkTo(site, url), title: h1 || title || null }));
}
