import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { ranked } from '@/lib/analysis/ctr-curve';
import { findMoves } from '@/lib/traffic/pure/diagnosis/moved-pages';
import { figuresOf, totalOf } from '@/lib/analysis/figures';
import { plural } from '@/lib/analysis/format';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { findOpportunities } from '@/lib/traffic/pure/opportunities/find-opportunities';
import {
  opportunityKinds,
  type NamedPage,
  type Opportunity,
  type OpportunityInput,
  type OpportunityKind,
} from '@/lib/traffic/pure/opportunities/opportunity';
import { addDays, lengthInDays, type Period } from '@/lib/analysis/periods';
import type { PageSums } from '@/lib/analysis/report';
import { windowNotes } from '@/lib/analysis/report-notes';
import { windowFor } from '@/lib/analysis/report-plan';
import { vanityMatcher } from '@/lib/analysis/roll-up';
import { daysCovered } from '@/lib/analysis/slices';
import { checkRange } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { filterSlices, planFiltered } from '@/lib/traffic/filters/filter-slices';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import { loadPageSums } from '@/lib/traffic/reports/load-page-sums';
import { noData, rangeOf, type ViewInput } from '@/lib/traffic/reports/open-view';
import { resolveScope, scopeFields } from '@/lib/traffic/reports/scope';
import { periodFields } from './get-diagnosis';
import { gatherEvidence, type SearchEvidence } from './search-evidence';

export interface Opportunities extends Period {
  all: Opportunity[];
  /** Why a kind cannot be looked for in this data. */
  unavailable: Partial<Record<OpportunityKind, string>>;
  curve: { position: number; ctr: number }[];
  notes: Note[];
}

/** A slow decline hides between neighbouring periods, so pages are also set against a quarter of a year earlier. */
const SLOW_DECAY_DAYS = 91;
const CURVE_POSITIONS = 20;

async function earlierPeriods({
  db,
  site,
  slices,
  plan,
  pages,
  queryPages,
}: SearchEvidence): Promise<OpportunityInput['earlier']> {
  const window = plan.windows.searchPages;
  if (!window?.previous) return [];
  const compared = [{ end: window.previous.period.end, pages }];
  const range = {
    start: addDays(window.period.start, -SLOW_DECAY_DAYS),
    end: addDays(window.period.end, -SLOW_DECAY_DAYS),
  };
  const older = range.end < window.previous.period.start ? windowFor(slices, 'searchPages', range) : undefined;
  if (
    older?.basis === window.basis &&
    older.filter === window.filter &&
    daysCovered(older.slices) === lengthInDays(range)
  ) {
    compared.push({
      end: range.end,
      pages: (await loadPageSums(db, site, { ...plan, windows: { searchPages: { ...window, previous: older } } }))
        .pages,
    });
  }
  return compared.map(({ end, pages: own }) => {
    const moved = new Set(findMoves(own, queryPages).map(({ from }) => from));
    return { end, pages: own.filter((page) => !moved.has(page)) };
  });
}

export async function loadOpportunities(evidence: SearchEvidence): Promise<Opportunities> {
  const { db, site, plan, curve } = evidence;
  const { searchQueries, searchQueryPages, searchPages } = plan.windows;
  const texts = new Map(evidence.queries.map(({ id, query }) => [Number(id), query]));
  const pairs = await sumFacts(db, site, searchQueryPages?.slices ?? [], ['term', 'page'], {
    termIds: [...texts.keys()],
  });
  const isVanity = vanityMatcher({
    vanityFilters: site.vanityFilters,
    conversionPages: site.conversionPages.map((path) => ({ path })),
  });
  const counted = (pages: PageSums[]): PageSums[] => pages.filter((page) => !isVanity(page));

  const earlier = await earlierPeriods(evidence);
  const all = findOpportunities({
    siteHost: site.host,
    curve,
    pages: counted(evidence.pages),
    queries: ranked(evidence.queries).map((row) => ({ ...row, queryId: Number(row.id) })),
    queryPages: ranked(
      pairs.map((row) => ({
        ...figuresOf(totalOf([row])),
        queryId: row.termId!,
        query: texts.get(row.termId!)!,
        pageId: row.pageId ?? -1,
      })),
    ),
    earlier: earlier.map(({ end, pages }) => ({ end, pages: counted(pages) })),
  });
  const unavailable = {
    ...(texts.size === 0 && { striking_distance: 'This needs Search Console queries for the period.' }),
    ...(!searchPages && { low_ctr: 'This needs Search Console pages for the period.' }),
    ...(earlier.length === 0 && {
      decay:
        'This needs Search Console pages for this period and the one before. Connect Google, or import a comparison export.',
    }),
    ...(!searchQueryPages && {
      cannibalisation:
        'This needs data that links queries to pages. Connect Google, or import a table that has both columns.',
    }),
  };
  return {
    ...((searchPages ?? searchQueries)?.period ?? plan.period),
    all,
    unavailable,
    curve: Array.from({ length: CURVE_POSITIONS }, (_, index) => ({ position: index + 1, ctr: curve(index + 1) })),
    notes: distinctNotes([searchPages, searchQueries, searchQueryPages].flatMap(windowNotes)),
  };
}

export async function opportunitiesFor(
  db: Database,
  site: Site,
  input: Omit<ViewInput, 'snapshot'> & { cluster?: string },
): Promise<Opportunities> {
  const { pageIds } = await resolveScope(db, site, { cluster: input.cluster });
  const filtered = await filterSlices(db, site, await resolveFilter(db, site, input));
  const plan = planFiltered(filtered, { range: rangeOf(input), comparison: input.compare });
  if (!plan) throw noData();
  const found = await loadOpportunities(
    await gatherEvidence({ db, site, slices: filtered.slices, plan, clusters: [] }),
  );
  const noted = { ...found, notes: [...filtered.searchNotes, ...found.notes] };
  return pageIds ? onPages(noted, new Set(pageIds)) : noted;
}

function onPages({ all, notes, ...about }: Opportunities, ids: Set<number>): Opportunities {
  const pagesOf = (row: Opportunity): NamedPage[] => ('pages' in row ? row.pages : row.page ? [row.page] : []);
  const unplaced = all.filter((row) => pagesOf(row).length === 0).length;
  const message = `The cluster leaves out ${plural(unplaced, 'query', 'queries')} that the data links to no page.`;
  return {
    ...about,
    all: all.filter((row) => pagesOf(row).some(({ id }) => ids.has(id))),
    notes: unplaced > 0 ? [{ code: 'no_page', message }, ...notes] : notes,
  };
}

export type OpportunityList = List<Opportunity> &
  Omit<Opportunities, 'all'> & { counts: Record<OpportunityKind, number> };

export const listOpportunities = siteVerb({
  access: 'read',
  input: z
    .object({
      ...periodFields,
      ...listFields(50),
      kind: z.enum(opportunityKinds).optional(),
      cluster: scopeFields.cluster,
    })
    .superRefine(checkRange),
  run: heavy('opportunities', async (input, { site }): Promise<OpportunityList> => {
    const { all, ...about } = await consistentRead((db) => opportunitiesFor(db, site, input));
    const counts = Object.fromEntries(
      opportunityKinds.map((kind) => [kind, all.filter((row) => row.kind === kind).length]),
    ) as OpportunityList['counts'];
    return {
      ...sliceList(
        all.filter(({ kind }) => !input.kind || kind === input.kind),
        input,
      ),
      ...about,
      counts,
    };
  }),
});
