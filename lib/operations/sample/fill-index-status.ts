import { eq } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { indexDays, indexHistory, indexPages, indexStates } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import { pageKey } from '@/lib/analysis/page-key';
import { addDays } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { shopPages } from '@/lib/data/sample-shop/shop-pages';
import { causeOf } from '@/lib/health/pure/index-status/causes';

interface Exclusion {
  reason: string;
  /** The path that Google shows in its place. */
  canonical?: string;
  /** Days since it left the index. Absent for a page that was never in it. */
  age?: number;
}

const INDEXED = 'Submitted and indexed';
const NOINDEX = 'Excluded by ‘noindex’ tag';
const HISTORY_DAYS = 60;

/** Those that the shop's figures do not name are in its sitemap, and have never had an impression. */
const exclusions: Record<string, Exclusion> = {
  '/journal/autumn-ridge-walks/': { reason: NOINDEX, age: 1 },
  '/checkout/': { reason: 'Blocked by robots.txt' },
  '/products/tent-footprint/': { reason: 'Not found (404)' },
  '/products/ultralight-tent-green/': {
    reason: 'Duplicate, Google chose different canonical than user',
    canonical: '/products/ultralight-tent/',
  },
  '/products/spare-tent-pegs/': { reason: 'Crawled - currently not indexed' },
  '/products/stove-windscreen/': { reason: 'Crawled - currently not indexed' },
  '/guides/how-to-wash-a-down-jacket/': { reason: 'Discovered - currently not indexed' },
};

const daysAgo = (days: number): Date => new Date(Date.now() - days * 86_400_000);

/** What Google would say of the shop's pages and sitemaps, with two months of history. */
export async function fillIndexStatus(tx: Transaction, site: Site): Promise<void> {
  const siteId = site.id;
  for (const table of [indexPages, indexHistory, indexDays, indexStates])
    await tx.delete(table).where(eq(table.siteId, siteId));
  const live = [...shopPages()].filter(([, { html }]) => html).map(([path]) => path);
  const pages = [...new Set([...live, ...Object.keys(exclusions)])].map((path, place) => {
    const { reason = INDEXED, canonical, age } = exclusions[path] ?? {};
    const [url, isIndexed] = [new URL(path, site.url).href, reason === INDEXED];
    const cause = causeOf({ isIndexed, reason });
    const wasRead = !['discovered', 'robots'].includes(cause);
    const row = {
      siteId,
      key: pageKey(url, site.host)!,
      url,
      inSitemapSince: cause === 'robots' ? null : daysAgo(cause === 'discovered' ? 9 : HISTORY_DAYS),
      checkedAt: daysAgo(0.1),
      isIndexed,
      reason,
      cause,
      googleCanonical: isIndexed ? url : canonical ? new URL(canonical, site.url).href : null,
      declaredCanonical: wasRead && cause !== 'not_found' ? url : null,
      lastCrawledAt: wasRead ? daysAgo(0.2 + (age ?? (place * 7) % 11)) : null,
    };
    return { row, age, knownFor: cause === 'discovered' ? 9 : HISTORY_DAYS };
  });
  await tx.insert(indexPages).values(pages.map(({ row }) => row));
  await tx.insert(indexHistory).values(
    pages.flatMap(({ row: { key, url, isIndexed, reason, googleCanonical }, age, knownFor }) => {
      const now = { siteId, key, isIndexed, reason, googleCanonical, seenAt: daysAgo(age ?? knownFor) };
      const before = { ...now, isIndexed: true, reason: INDEXED, googleCanonical: url, seenAt: daysAgo(knownFor) };
      return age === undefined ? [now] : [before, { ...now, wasIndexed: true }];
    }),
  );
  await tx.insert(indexDays).values(
    Array.from({ length: HISTORY_DAYS + 1 }, (_, ago) => {
      const known = pages.filter(({ knownFor }) => ago <= knownFor);
      const indexed = known.filter(({ row, age = Infinity }) => row.isIndexed || ago > age).length;
      return { siteId, date: addDays(today(), -ago), indexed, notIndexed: known.length - indexed };
    }),
  );
  const listed = pages.filter(({ row }) => row.inSitemapSince).length;
  const file = { isIndex: false, isPending: false, warnings: 0, lastReadAt: daysAgo(1).toISOString() };
  await tx.insert(indexStates).values({
    siteId,
    sitemaps: [
      { ...file, url: new URL('/sitemap.xml', site.url).href, errors: 0, pages: listed },
      { ...file, url: new URL('/sitemap-2024.xml', site.url).href, errors: 1, pages: null },
    ],
    sitemapFirstReadAt: daysAgo(HISTORY_DAYS),
    sitemapReadAt: daysAgo(0.1),
  });
}
