import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import { compare, metrics, ratio, type Compared } from '@/lib/analysis/figures';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { pageLabel, type GroupRow, type PageSums, type Report } from '@/lib/analysis/report';
import { emptyGroup, groupRow, vanityMatcher } from '@/lib/analysis/roll-up';
import { leadMetric, sortRows } from '@/lib/analysis/sorting';
import { checkRange, text } from '@/lib/core/input';
import { listFields, sliceList, type List } from '@/lib/core/list';
import { siteVerb } from '@/lib/core/verb';
import { openView, pagesOfCluster, viewFields } from './open-view';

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

export function matchingPages(
  all: PageSums[],
  report: Report,
  siteHost: string,
  { cluster, search, vanity }: PageFilter,
): PageSums[] {
  const isVanity = vanityMatcher(report);
  const sought = search?.normalize('NFC').toLowerCase();
  return (cluster ? pagesOfCluster(all, report.clusters, cluster) : all)
    .filter((page) => vanity === 'include' || !isVanity(page))
    .filter((page) => !sought || pageLabel(page, siteHost).toLowerCase().includes(sought));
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
  run: (input, { site }): Promise<PageList> =>
    consistentRead(async (db) => {
      const { report, loadPages } = await openView(db, site, input);
      const all = await loadPages();
      const matching = matchingPages(all, report, site.host, input);
      const totals = groupRow(matching, emptyGroup(all));
      const listed = groupRow(all, emptyGroup(all));
      const share = (metric: keyof PageList['shares']): number | null => ratio(totals[metric], listed[metric]);
      const shares = {
        clicks: share('clicks'),
        impressions: share('impressions'),
        views: share('views'),
        sessions: share('sessions'),
      };
      const byImpressions = sortRows(
        matching.map((page) => toPageRow(page, site.host)),
        { sort: 'impressions', order: 'desc' },
      );
      const rows = sortRows(byImpressions, { sort: input.sort ?? leadMetric(totals), order: input.order });
      return { ...sliceList(rows, input), start: report.start, end: report.end, totals, shares, notes: report.notes };
    }),
});
