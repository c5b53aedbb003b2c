import { and, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { indexPages } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import { pageKey } from '@/lib/analysis/page-key';
import { withinProperty } from '../pure/index-status/property';
import { Inspector, type Inspected } from './inspector';
import { isAmong, type Target } from './store';

export interface InspectionRequest {
  /** Whole addresses of pages that just changed. They go first, and may use quota that routine questions leave alone. */
  changed: string[];
  /** Asked about in this order, for as long as the site's routine share lasts. */
  others?: string[];
  /** Pages that were checked since then are passed over, so that a repeated job spends nothing twice. */
  since?: Date;
}

async function targetsOf({ site, property }: Inspector, urls: string[], since: Date): Promise<Target[]> {
  const byKey = new Map(urls.map((url) => [pageKey(url, site.host) ?? '', url]));
  byKey.delete('');
  const known = await database()
    .select()
    .from(indexPages)
    .where(and(eq(indexPages.siteId, site.id), isAmong(indexPages.key, [...byKey.keys()])));
  for (const { key, url, cause, checkedAt } of known) {
    if (checkedAt && checkedAt >= since) byKey.delete(key);
    // The stored spelling is Google's own, unless it has led nowhere.
    else if (cause !== 'unknown' && cause !== 'redirect') byKey.set(key, url);
  }
  return [...byKey].flatMap(([key, address]) => {
    const url = withinProperty(address, property);
    return url ? { key, url } : [];
  });
}

/** Asks Google about these pages and stores its verdicts. Null without a connection. Google's failures end in `halt`. */
export async function inspectPages(
  site: Site,
  { changed, others = [], since = new Date() }: InspectionRequest,
  signal: AbortSignal,
): Promise<Inspected | null> {
  const inspector = await Inspector.open(site, signal);
  if (!inspector) return null;
  const first = await inspector.inspect(await targetsOf(inspector, changed, since), 'change');
  if (first.halt) return first;
  const rest = await inspector.inspect(await targetsOf(inspector, others, since), 'routine');
  return { checked: first.checked + rest.checked, halt: rest.halt };
}
