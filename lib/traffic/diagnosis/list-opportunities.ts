import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { plural } from '@/lib/analysis/format';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { findOpportunities } from '@/lib/traffic/pure/opportunities/find-opportunities';
import {
  opportunityKinds,
  type NamedPage,
  type Opportunity,
  type OpportunityKind,
  type SetAside,
} from '@/lib/traffic/pure/opportunities/opportunity';
import { sift, type Sifted } from '@/lib/traffic/pure/opportunities/sift';
import { lengthInDays, type Period } from '@/lib/analysis/periods';
import { windowNotes } from '@/lib/analysis/report-notes';
import type { Window } from '@/lib/analysis/report-plan';
import { daysCovered } from '@/lib/analysis/slices';
import { checkRange } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { filterSlices, planFiltered } from '@/lib/traffic/filters/filter-slices';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import { noData, rangeOf, type ViewInput } from '@/lib/traffic/reports/open-view';
import { resolveScope, scopeFields } from '@/lib/traffic/reports/scope';
import { periodFields } from './get-diagnosis';
import { loadOpportunityInput } from './opportunity-input';
import { gatherEvidence, type SearchEvidence } from './search-evidence';

export interface OpportunityFrame extends Period {
  /** Why a kind cannot be looked for in this data. */
  unavailable: Partial<Record<OpportunityKind, string>>;
  curve: { position: number; ctr: number }[];
  notes: Note[];
}

export interface Opportunities {
  frame: OpportunityFrame;
  all: Opportunity[];
  setAside: SetAside[];
  sifted: Sifted;
  /** How many days of data stand behind each kind. */
  days: Record<OpportunityKind, number>;
}

const CURVE_POSITIONS = 20;

export async function loadOpportunities(evidence: SearchEvidence): Promise<Opportunities> {
  const { plan, curve } = evidence;
  const { searchQueries, searchQueryPages, searchPages } = plan.windows;
  const input = await loadOpportunityInput(evidence);
  const sifted = sift(input);
  const unavailable = {
    ...(evidence.queries.length === 0 && { striking_distance: 'This needs Search Console queries for the period.' }),
    ...(!searchPages && { low_ctr: 'This needs Search Console pages for the period.' }),
    ...(input.earlier.length === 0 && {
      decay:
        'This needs Search Console pages for this period and the one before. Connect Google, or import a comparison export.',
    }),
    ...(!searchQueryPages && {
      cannibalisation:
        'This needs data that links queries to pages. Connect Google, or import a table that has both columns.',
    }),
  };
  const frame = {
    ...((searchPages ?? searchQueries)?.period ?? plan.period),
    unavailable,
    curve: Array.from({ length: CURVE_POSITIONS }, (_, index) => ({ position: index + 1, ctr: curve(index + 1) })),
    notes: distinctNotes([searchPages, searchQueries, searchQueryPages].flatMap(windowNotes)),
  };
  const daysOf = (window: Window | undefined): number => daysCovered(window?.slices ?? []) || lengthInDays(frame);
  const days = {
    striking_distance: daysOf(searchQueries ?? searchQueryPages),
    low_ctr: daysOf(sifted.hasPairs ? searchQueryPages : searchPages),
    decay: daysOf(searchPages),
    cannibalisation: daysOf(searchQueryPages),
  };
  return { frame, ...findOpportunities(sifted), sifted, days };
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
  const noted = withNotes(found, filtered.searchNotes);
  return pageIds ? onPages(noted, new Set(pageIds)) : noted;
}

function withNotes(found: Opportunities, notes: Note[]): Opportunities {
  return { ...found, frame: { ...found.frame, notes: [...notes, ...found.frame.notes] } };
}

function onPages(found: Opportunities, ids: Set<number>): Opportunities {
  const pagesOf = (row: Opportunity): NamedPage[] => ('pages' in row ? row.pages : row.page ? [row.page] : []);
  const unplaced = found.all.filter((row) => pagesOf(row).length === 0).length;
  const message = `The cluster leaves out ${plural(unplaced, 'query', 'queries')} that the data links to no page.`;
  return {
    ...withNotes(found, unplaced > 0 ? [{ code: 'no_page', message }] : []),
    all: found.all.filter((row) => pagesOf(row).some(({ id }) => ids.has(id))),
    setAside: found.setAside.filter(({ page }) => page && ids.has(page.id)),
  };
}

export const opportunityFields = {
  ...periodFields,
  kind: z.enum(opportunityKinds).optional(),
  cluster: scopeFields.cluster,
};

export type OpportunityList = List<Opportunity> & OpportunityFrame & { counts: Record<OpportunityKind, number> };

export const listOpportunities = siteVerb({
  access: 'read',
  input: z.object({ ...opportunityFields, ...listFields(50) }).superRefine(checkRange),
  run: heavy('opportunities', async (input, { site }): Promise<OpportunityList> => {
    const { all, frame } = await consistentRead((db) => opportunitiesFor(db, site, input));
    const counts = Object.fromEntries(
      opportunityKinds.map((kind) => [kind, all.filter((row) => row.kind === kind).length]),
    ) as OpportunityList['counts'];
    return {
      ...sliceList(
        all.filter(({ kind }) => !input.kind || kind === input.kind),
        input,
      ),
      ...frame,
      counts,
    };
  }),
});
