import { sql } from 'drizzle-orm';
import { transaction } from '@/db/connection';
import { indexPages, type StoredSitemap } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import { isRelatedHost } from '@/lib/analysis/site-scope';
import { normalizeHost } from '@/lib/analysis/urls';
import { AppError } from '@/lib/platform/errors';
import { listSitemaps } from '@/lib/services/google/sitemaps';
import { FetchError } from '@/lib/services/guarded-fetch';
import { refuseExample, resolveAddress } from '../crawl/addresses';
import { readSitemap, type Sitemap } from '../crawl/read-sitemap';
import { Visitor } from '../crawl/visitor';
import { clip, tidy } from '../page/text';
import type { Inspector } from './inspector';
import { keyWithin } from './site-addresses';
import { loadState, saveState } from './store';

/** The sitemap protocol's own limit. */
const SITEMAP_BYTES = 50 * 2 ** 20;
const PROBLEMS_KEPT = 5;

/** A property may also hold the sitemaps of a sibling subdomain, which is another site. */
async function submittedSitemaps({ site, send, property }: Inspector): Promise<StoredSitemap[]> {
  return (await listSitemaps(send, property)).filter(({ url }) => {
    const host = normalizeHost(URL.parse(url)?.host ?? '');
    return isRelatedHost(host, site.host) || site.includedHosts.includes(host);
  });
}

/** The submitted files, or else those that robots.txt names, or else the one at the usual place. */
async function readFiles(site: Site, submitted: string[], signal: AbortSignal): Promise<Sitemap> {
  const visitor = new Visitor({}, signal);
  const read = (files: string[]) => readSitemap(files, (file) => visitor.fetch(file, { bytes: SITEMAP_BYTES }));
  try {
    refuseExample(site.url);
    if (submitted.length > 0) return await read(submitted);
    const named = (await visitor.robotsOf(site.url)).sitemaps.flatMap((file) => resolveAddress(file, site.url) ?? []);
    return await read(named.length > 0 ? named : [new URL('/sitemap.xml', site.url).href]);
  } catch (error) {
    if (error instanceof FetchError || error instanceof AppError) return { urls: [], problems: [error.message] };
    throw error;
  }
}

async function storeListing(site: Site, { urls, problems }: Sitemap, firstReadAt: Date | null): Promise<void> {
  const keyOf = keyWithin(site);
  const byKey = new Map(urls.flatMap((listed) => resolveAddress(listed) ?? []).map((url) => [keyOf(url), url]));
  byKey.delete(null);
  const listed = sql`json_each_text(${JSON.stringify(Object.fromEntries(byKey))}) as listed(key, url)`;
  const now = new Date();
  await transaction(async (tx) => {
    await tx.execute(sql`
      insert into ${indexPages} (site_id, key, url, in_sitemap_since) select ${site.id}, key, url, ${now} from ${listed}
      on conflict (site_id, key) do update set in_sitemap_since = excluded.in_sitemap_since
      where index_pages.in_sitemap_since is null`);
    // A file that could not be read says nothing of the pages in it.
    if (problems.length === 0)
      await tx.execute(sql`
        update ${indexPages} set in_sitemap_since = null where site_id = ${site.id} and in_sitemap_since is not null
          and key in (select key from ${indexPages} where site_id = ${site.id} except select key from ${listed})`);
    const sitemapProblems = problems.slice(0, PROBLEMS_KEPT).map((problem) => clip(tidy(problem), 400));
    const read = urls.length > 0 && { sitemapFirstReadAt: firstReadAt ?? now, sitemapReadAt: now };
    await saveState(site.id, { sitemapProblems, ...read }, tx);
  });
}

/**
 * Stores what Google says of the sitemaps, and which pages they list. The API names only the files, so those are read
 * from the site. Files that were never submitted are looked for only once a person has asked.
 */
export async function refreshSitemaps(
  site: Site,
  inspector: Inspector | null,
  { isAsked, signal }: { isAsked: boolean; signal: AbortSignal },
): Promise<void> {
  const sitemaps = inspector && (await submittedSitemaps(inspector));
  if (sitemaps) await saveState(site.id, { sitemaps });
  const firstReadAt = (await loadState(site.id))?.sitemapFirstReadAt ?? null;
  const submitted = (sitemaps ?? []).map(({ url }) => url);
  if (submitted.length > 0 || isAsked || firstReadAt)
    await storeListing(site, await readFiles(site, submitted, signal), firstReadAt);
}
