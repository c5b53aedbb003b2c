import { and, eq, isNotNull } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { articles } from '@/db/schema/articles';
import type { Site } from '@/db/schema/sites';
import { pathOf, type KnownPage } from '@/lib/keywords/pure/plan/types';
import type { Slice } from '@/lib/analysis/slices';
import { parsePageAddress, literalPath } from '@/lib/analysis/urls';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import { addDescribedPages } from '@/lib/keywords/load-inputs';
import { PageDirectory } from '@/lib/keywords/page-directory';

/** A host-and-path address as a link that works, on the site's own origin where it is the site's own host. */
export function linkTo(site: Site, url: string): string {
  const path = pathOf(url);
  const host = url.slice(0, -path.length);
  return new URL((host === site.host ? new URL(site.url).origin : `https://${host}`) + literalPath(path)).href;
}

/** The identity of the page that a link leads to. Null for what is no page, such as an email address. */
export function identityOf(site: Site, href: string): string | null {
  const url = URL.parse(href, site.url);
  const address = url && /^https?:$/.test(url.protocol) && parsePageAddress(url.href, site.host);
  return address ? address.host + address.path : null;
}

/** Every page that the site is known to have, with its impressions in `slices`. */
export async function loadSitePages(
  db: Database,
  site: Site,
  slices: Slice[] = [],
): Promise<{ pages: KnownPage[]; urlById: Map<number, string> }> {
  const directory = new PageDirectory(site.host);
  const impressions = new Map((await sumFacts(db, site, slices, ['page'])).map((row) => [row.pageId, row.impressions]));
  const urlById = new Map<number, string>();
  for (const name of await loadPageNames(db, site)) {
    const page = directory.addStored(name, { impressions: impressions.get(name.id) });
    if (page) urlById.set(name.id, page.url);
  }
  await addDescribedPages(db, site, directory);
  const published = await db
    .select({ url: articles.publishedUrl, title: articles.title })
    .from(articles)
    .where(and(eq(articles.siteId, site.id), isNotNull(articles.publishedUrl)));
  // Under plain permalinks every post would pass for the home page.
  for (const { url, title } of published) if (!url!.includes('?')) directory.add(url!, { title });
  return { pages: directory.pages(), urlById };
}
