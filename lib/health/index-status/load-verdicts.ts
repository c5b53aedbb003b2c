import { and, eq, getTableColumns, isNotNull } from 'drizzle-orm';
import { database } from '@/db/connection';
import { imports } from '@/db/schema/imports';
import { importedIndexPages, indexPages, type IndexPage } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import { addressOfPage, pageKey } from '@/lib/analysis/page-key';
import type { PageAlias } from '@/lib/analysis/report';
import { causeOf, type IndexCause } from '../pure/index-status/causes';
import type { IndexVerdict } from '../pure/index-status/verdict';
import { isAmong } from './store';

const hrefOf = (address: string): string => URL.parse(address)?.href ?? address;

function fromGoogle(page: IndexPage): IndexVerdict {
  const { url, googleCanonical, declaredCanonical, inspectionLink } = page;
  return {
    url,
    isIndexed: page.isIndexed!,
    reason: page.reason!,
    cause: page.cause as IndexCause,
    googleCanonical,
    declaredCanonical,
    isCanonicalOverruled: Boolean(
      googleCanonical && declaredCanonical && hrefOf(googleCanonical) !== hrefOf(declaredCanonical),
    ),
    lastCrawledAt: page.lastCrawledAt?.toISOString() ?? null,
    checkedAt: page.checkedAt!.toISOString(),
    source: 'google',
    inspectionLink,
  };
}

function fromExport(page: typeof importedIndexPages.$inferSelect): IndexVerdict {
  const { url, isIndexed, reason, lastCrawledOn, asOf } = page;
  return {
    url,
    isIndexed,
    reason,
    cause: causeOf(page),
    googleCanonical: null,
    declaredCanonical: null,
    isCanonicalOverruled: false,
    lastCrawledAt: lastCrawledOn && new Date(lastCrawledOn).toISOString(),
    checkedAt: new Date(asOf).toISOString(),
    source: 'export',
    inspectionLink: null,
  };
}

/** The latest verdicts by page key, from Google or an export: for these keys, or for all. */
export async function loadVerdictsByKey(site: Site, keys?: string[]): Promise<Map<string, IndexVerdict>> {
  const exported = await database()
    .select(getTableColumns(importedIndexPages))
    .from(importedIndexPages)
    .innerJoin(imports, eq(imports.id, importedIndexPages.importId))
    .where(and(eq(imports.siteId, site.id), keys && isAmong(importedIndexPages.key, keys)))
    // On one day, a page is indexed if any of its spellings is.
    .orderBy(importedIndexPages.asOf, importedIndexPages.isIndexed, imports.createdAt);
  const asked = await database()
    .select()
    .from(indexPages)
    .where(and(eq(indexPages.siteId, site.id), isNotNull(indexPages.checkedAt), keys && isAmong(indexPages.key, keys)));
  const verdicts = new Map(exported.map((page) => [page.key, fromExport(page)]));
  for (const page of asked) {
    const [verdict, other] = [fromGoogle(page), verdicts.get(page.key)];
    if (!other || other.checkedAt <= verdict.checkedAt) verdicts.set(page.key, verdict);
  }
  return verdicts;
}

/** Google's latest verdict on each page, given by its address, path or stored name. Null where there is none. */
export async function loadVerdicts(site: Site, pages: (string | PageAlias)[]): Promise<(IndexVerdict | null)[]> {
  const keys = pages.map((page) => pageKey(typeof page === 'string' ? page : addressOfPage(page), site.host) ?? '');
  const verdicts = await loadVerdictsByKey(site, keys);
  return keys.map((key) => verdicts.get(key) ?? null);
}
