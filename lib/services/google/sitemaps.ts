import type { StoredSitemap } from '@/db/schema/index-status';
import { quotable } from './failure';
import { searchConsoleApi } from './search-console';
import type { Send } from './session';
import { momentOf } from './url-inspection';

const MAX_INDEXES = 10;

/** Counts arrive as strings, and are left out where there are none. */
const countOf = (text: string | null | undefined): number => Number(text) || 0;

async function listOnce(send: Send, siteUrl: string, sitemapIndex?: string): Promise<StoredSitemap[]> {
  const { sitemap = [] } = await send((options) =>
    searchConsoleApi().sitemaps.list({ siteUrl, sitemapIndex }, options),
  );
  return sitemap.flatMap(({ path, isSitemapsIndex, isPending, errors, warnings, contents = [], lastDownloaded }) => {
    const web = contents.find(({ type }) => type?.toLowerCase() === 'web');
    if (!path) return [];
    return {
      url: quotable(path),
      isIndex: Boolean(isSitemapsIndex),
      isPending: Boolean(isPending),
      errors: countOf(errors),
      warnings: countOf(warnings),
      pages: web ? countOf(web.submitted) : null,
      lastReadAt: momentOf(lastDownloaded)?.toISOString() ?? null,
    };
  });
}

/** The property's submitted sitemaps, and after them those inside an index that have errors or warnings. */
export async function listSitemaps(send: Send, property: string): Promise<StoredSitemap[]> {
  const submitted = await listOnce(send, property);
  const byUrl = new Map(submitted.map((sitemap) => [sitemap.url, sitemap]));
  for (const { url } of submitted.filter(({ isIndex }) => isIndex).slice(0, MAX_INDEXES))
    for (const inner of await listOnce(send, property, url))
      if (inner.errors + inner.warnings > 0) byUrl.set(inner.url, inner);
  return [...byUrl.values()];
}
