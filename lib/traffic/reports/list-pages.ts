import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { compare, metrics, type Compared } from '@/lib/analysis/figures';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { pageLabel, type PageSums } from '@/lib/analysis/report';
import { vanityMatcher } from '@/lib/analysis/roll-up';
import { leadMetric, orders } from '@/lib/analysis/sorting';
import { checkRange, text } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import type { PageName } from '@/lib/data/facts/load-names';
import { readWithScratch } from '@/lib/data/facts/scratch';
import { unpackPages } from './stored-pages';
import { LEADING_PAGES, leadingPages } from './leading-pages';
import { openPages, pagesOfCluster, snapshotIdOf, viewFields, type PageFrame } from './open-view';
import type { SumTable } from './page-table';
import { pageTotals, type PageTotals } from './page-totals';

export interface PageRow extends Compared {
  id: string;
  host: string;
  path: string;
  label: string;
}

export interface PageList extends List<PageRow>, Period, PageTotals {
  notes: Note[];
}

export const orderField = z.enum(orders).default('desc');

export const vanityField = z.enum(['include', 'exclude']).default('include');

interface PageFilter {
  cluster?: string;
  search?: string;
  vanity: z.output<typeof vanityField>;
}

/** The places of the names that pass the filter. */
export function matchingRows(
  names: PageName[],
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
  return { ...names, ...compare(page.current, page.previous, page.days) };
}

const listInput = z
  .object({
    ...viewFields,
    ...listFields(50),
    cluster: z.string().optional(),
    search: text(200).optional(),
    vanity: vanityField,
    sort: z.enum(metrics).optional(),
    order: orderField,
  })
  .superRefine(checkRange);

type PageInput = z.output<typeof listInput>;

function shownRows(table: SumTable, rows: number[], { totals }: PageTotals, input: PageInput): number[] {
  const { offset, limit } = listWindow(input);
  const sorting = { sort: input.sort ?? leadMetric(totals), order: input.order };
  return table.inOrder(rows, sorting, offset + limit).slice(offset);
}

const computePages = offLoop('pages', (site: Site, input: PageInput): Promise<PageList> =>
  readWithScratch(async (db) => {
    const { frame, table, namesAt } = await openPages(db, site, input);
    const isFiltered = input.cluster || input.search || input.vanity === 'exclude';
    const all = table.allRows();
    const matching = isFiltered ? matchingRows(await namesAt(all), frame, site.host, input) : all;
    const about = pageTotals(table, matching);
    const shown = shownRows(table, matching, about, input);
    const rows = (await namesAt(shown)).map((name, at) =>
      toPageRow({ ...name, ...table.pairAt(shown[at]!) }, site.host),
    );
    return { ...toList(rows, input), start: frame.start, end: frame.end, ...about, notes: frame.notes };
  }),
);

async function preparedList(site: Site, input: PageInput): Promise<PageList | null> {
  const { offset, limit } = listWindow(input);
  if (input.search || input.vanity === 'exclude' || offset + limit > LEADING_PAGES) return null;
  const snapshotId = await snapshotIdOf(database(), site, input);
  const found = snapshotId && (await leadingPages.load(site, snapshotId, input.cluster));
  if (!found) return null;
  const { pages, ...about } = found;
  const table = unpackPages(pages);
  const rows = shownRows(table, table.allRows(), about, input).map((row) => toPageRow(table.pageAt(row), site.host));
  return { ...toList(rows, input), ...about };
}

export const listPages = siteVerb({
  access: 'read',
  input: listInput,
  run: async (input, { site }): Promise<PageList> => (await preparedList(site, input)) ?? computePages(site, input),
});
