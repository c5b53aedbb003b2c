import { and, eq, isNotNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { indexPages } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import { addressOfPage } from '@/lib/analysis/page-key';
import type { Period } from '@/lib/analysis/periods';
import { isCapped } from '@/lib/analysis/report-plan';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { spellingsOf } from '@/lib/data/facts/load-names';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { loadAddresses } from '@/lib/data/facts/stored-addresses';
import { loadVerdictsByKey } from './load-verdicts';
import { keyWithin } from './site-addresses';

export interface UnseenPage {
  url: string;
  /** When Pagetide first found it in the sitemap. */
  listedSince: string;
  /** Null, like `reason`, until Google has been asked. */
  isIndexed: boolean | null;
  reason: string | null;
}

interface Unseen {
  /** How many pages the sitemaps list. */
  listed: number;
  /** The days that "never" stands for. Null where no search figures by page are stored, and so no page is named. */
  period: Period | null;
  pages: { key: string; url: string; since: Date }[];
  notes: Note[];
}

const cutOff: Note = {
  code: 'capped',
  message: 'Some stored search figures were cut off, so a page with few impressions may be counted as having had none.',
};

/** The pages in the sitemap that no stored search figures name. */
export async function findUnseenPages(site: Site): Promise<Unseen> {
  const [db, keyOf] = [database(), keyWithin(site)];
  const rows = await db
    .select({ key: indexPages.key, url: indexPages.url, since: indexPages.inSitemapSince })
    .from(indexPages)
    .where(and(eq(indexPages.siteId, site.id), isNotNull(indexPages.inSitemapSince)))
    .orderBy(indexPages.inSitemapSince, indexPages.key);
  const listed = rows.filter(({ url }) => keyOf(url)) as Unseen['pages'];
  const slices =
    listed.length > 0 ? (await loadSlices(db, site)).filter(({ dataset }) => dataset === 'searchPages') : [];
  if (slices.length === 0) return { listed: listed.length, period: null, pages: [], notes: [] };

  const shown = await loadAddresses(db, site, sql`in_search`);
  const seen = new Set(shown.map((row) => keyOf(addressOfPage({ host: row.host, spellings: spellingsOf(row) }))));
  const days = slices.flatMap(({ start, end }) => [start, end]).sort();
  return {
    listed: listed.length,
    period: { start: days[0]!, end: days.at(-1)! },
    pages: listed.filter(({ key }) => !seen.has(key)),
    notes: isCapped(slices) ? [cutOff] : [],
  };
}

export const listUnseenPages = siteVerb({
  access: 'read',
  input: z.object(listFields()),
  run: heavy('unseen-pages', async (input, { site }): Promise<List<UnseenPage> & Pick<Unseen, 'period' | 'notes'>> => {
    const { pages, period, notes } = await findUnseenPages(site);
    const { data, nextCursor } = sliceList(pages, input);
    const verdicts = await loadVerdictsByKey(
      site,
      data.map(({ key }) => key),
    );
    const rows = data.map(({ key, url, since }) => {
      const { isIndexed = null, reason = null } = verdicts.get(key) ?? {};
      return { url, listedSince: since.toISOString(), isIndexed, reason };
    });
    return { data: rows, nextCursor, period, notes };
  }),
});
