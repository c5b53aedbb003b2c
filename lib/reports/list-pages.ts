import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import { compare, comparePairs, metrics, ratio, zeroed, type Compared } from '@/lib/analysis/figures';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { pageLabel, type GroupRow, type PageSums } from '@/lib/analysis/report';
import { vanityMatcher } from '@/lib/analysis/roll-up';
import { leadMetric } from '@/lib/analysis/sorting';
import { checkRange, text } from '@/lib/core/input';
import { listFields, listWindow, toList, type List } from '@/lib/core/list';
import { heavy, siteVerb } from '@/lib/core/verb';
import type { PageName } from '@/lib/facts/load-names';
import { openPages, pagesOfCluster, viewFields, type PageFrame } from './open-view';
import type { PageTable } from './page-table';

export interface PageRow extends Compared {
  id: string;
  host: string;
  path: string;
  label: string;
}

export interface PageList extends List<PageRow>, Period {
  /** Over every matching page, not only those listed here. */
  totals: GroupRow;
  /** The matching pages' part of all pages' counts. */
  shares: Record<'clicks' | 'impressions' | 'views' | 'sessions', number | null>;
  notes: Note[];
}

export const orderField = z.enum(['desc', 'asc', 'gain', 'loss']).default('desc');

export const vanityField = z.enum(['include', 'exclude']).default('include');

interface PageFilter {
  cluster?: string;
  search?: string;
  vanity: z.output<typeof vanityField>;
}

/** The table's rows that pass the filter. */
export function matchingRows(
  { names }: PageTable,
  frame: PageFrame,
  siteHost: string,
  { cluster, search, vanity }: PageFilter,
): number[] {
  const isVanity = vanityMatcher(frame);
  const sought = search?.normalize('NFC').toLowerCase();
  const inCluster = cluster ? new Set(pagesOfCluster(names, frame.clusters, cluster)) : null;
  const matches = (page: PageName): boolean =>
    (inCluster?.has(page) ?? true) &&
    (vanity === 'include' || !isVanity(page)) &&
    (!sought || pageLabel(page, siteHost).toLowerCase().includes(sought));
  return names.map((_, row) => row).filter((row) => matches(names[row]!));
}

export function toPageRow(page: PageSums, siteHost: string): PageRow {
  const names = {
    id: String(page.id),
    host: page.host,
    path: page.spellings.at(-1)!,
    label: pageLabel(page, siteHost),
  };
  return { ...names, ...compare(page.current, page.previous) };
}

export const listPages = siteVerb({
  access: 'read',
  input: z
    .object({
      ...viewFields,
      ...listFields(50),
      cluster: z.string().optional(),
      search: text(200).optional(),
      vanity: vanityField,
      sort: z.enum(metrics).optional(),
      order: orderField,
    })
    .superRefine(checkRange),
  run: heavy('pages', (input, { site }): Promise<PageList> =>
    consistentRead(async (db) => {
      const { frame, table } = await openPages(db, site, input);
      const matching = matchingRows(table, frame, site.host, input);
      const listed = table.totalOf();
      const empty = { current: zeroed(listed.current), previous: zeroed(listed.previous) };
      const own = matching.length === table.names.length ? listed : table.totalOf(matching);
      const totals = { pages: table.countActive(matching), ...comparePairs([own], empty) };
      const share = (metric: keyof PageList['shares']): number | null => ratio(totals[metric], listed.current[metric]);
      const shares = {
        clicks: share('clicks'),
        impressions: share('impressions'),
        views: share('views'),
        sessions: share('sessions'),
      };
      const { offset, limit } = listWindow(input);
      const rows = table
        .inOrder(matching, { sort: input.sort ?? leadMetric(totals), order: input.order }, offset + limit)
        .slice(offset)
        .map((row) => toPageRow(table.pageAt(row), site.host));
      return { ...toList(rows, input), start: frame.start, end: frame.end, totals, shares, notes: frame.notes };
    }),
  ),
});
