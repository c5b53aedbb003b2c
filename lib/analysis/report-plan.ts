import { reasonUnmatched } from './comparison-notes';
import { DEFAULT_DAYS, defaultRange, fullestSlice, naturalRange, periodSetters, recentRange } from './default-period';
import type { Pairing } from './imported-periods';
import { isYearApart, lengthInDays, type Comparison, type Period } from './periods';
import {
  analyticsDatasets,
  chooseSlices,
  daysCovered,
  isSearchDataset,
  searchDatasets,
  spanOf,
  type Dataset,
  type Slice,
} from './slices';
import { basisOf, compareWindow, pairingsFor, standsFor, type ComparisonRequest, type Window } from './window';

export { DEFAULT_DAYS, type Window };

export interface ReportPlan {
  period: Period;
  comparison: Comparison;
  windows: Partial<Record<Dataset, Window>>;
}

export interface PlanRequest {
  /** Absent: the last `days` days where page data is daily, else the period of the page import that says most. */
  range?: Period;
  days?: number;
  /** The period where no range is asked for, so that a filter does not move the dates. */
  usual?: Period;
  /** Absent: an imported comparison's own other period, or else the period before. */
  comparison?: Comparison;
  /** What a snapshot compared the range with, so that rows read later go with its figures. */
  previous?: Period | null;
}

/** Asks again for the two periods behind figures that were worked out before. */
export function requestFor(
  { start, end, previous }: Period & Pick<PlanRequest, 'previous'>,
  comparison: Comparison,
): PlanRequest {
  return { range: { start, end }, comparison, previous };
}

const inOrderOfLead = [...new Set([...periodSetters, ...searchDatasets, ...analyticsDatasets])];

/** A row that is absent from a table that was cut off is unknown, not zero. */
export function isCapped(slices: Slice[]): boolean {
  return slices.some((slice) => slice.notes.some((note) => note.code === 'capped'));
}

/** What a dataset has for a range, compared with nothing. */
export function windowFor(slices: Slice[], dataset: Dataset, range: Period): Window | undefined {
  const chosen = chooseSlices(slices, dataset, range);
  const period = spanOf(chosen);
  return period
    ? { period, slices: chosen, basis: basisOf(chosen), filter: chosen[0]!.filter, previous: null }
    : undefined;
}

interface Wanted {
  dataset: Dataset;
  range: Period;
  window: Window;
}

/** One source's windows. The first to find an earlier period settles it for all that cover the same days. */
function compareSource(
  wanted: Wanted[],
  stored: Slice[],
  request: Omit<ComparisonRequest, 'range'>,
): [Dataset, Window][] {
  const settled: Pairing[] = [];
  const fits = ({ slices }: Window, { period }: Pairing): boolean => standsFor({ period, slices });
  const settledFor = (window: Window): Pairing | undefined => settled.find((pairing) => fits(window, pairing));
  const looked = wanted.map(({ range, window }) => {
    if (settledFor(window)) return [];
    const pairings = pairingsFor(window, stored, { ...request, range });
    const found = pairings.find((pairing) => compareWindow(window, stored, pairing));
    if (found) settled.push(found);
    return pairings;
  });
  return wanted.map(({ dataset, window }, index) => {
    const pairings = looked[index]!;
    const pairing = settledFor(window) ?? pairings.find((one) => fits(window, one)) ?? pairings[0]!;
    const compared = compareWindow(window, stored, pairing);
    if (compared) return [dataset, compared];
    const own = stored.filter((slice) => slice.dataset === dataset);
    return [
      dataset,
      { ...window, unmatched: { period: pairing.previous, reason: reasonUnmatched(window, pairing, own) } },
    ];
  });
}

/** Decides the period, and which stored slices answer for each dataset. Null for a site with no data. */
export function planReport(
  slices: Slice[],
  { range, usual, days = DEFAULT_DAYS, comparison, previous }: PlanRequest,
): ReportPlan | null {
  const period = range ?? usual ?? defaultRange(slices, days);
  if (!period) return null;

  const leader = periodSetters.find((dataset) => slices.some((slice) => slice.dataset === dataset)) ?? 'searchSite';
  function wantedOf(dataset: Dataset): Wanted[] {
    // Exports rarely share their dates. Unless a range was asked for, a source that hardly touches the period keeps its own.
    const mayDiffer = !range && isSearchDataset(dataset) !== isSearchDataset(leader);
    const isThin = mayDiffer && daysCovered(chooseSlices(slices, dataset, period!)) * 2 < lengthInDays(period!);
    const fullest = isThin && fullestSlice(slices, dataset);
    const own = fullest ? naturalRange(slices, fullest, days) : period!;
    const window = windowFor(slices, dataset, own);
    return window ? [{ dataset, range: own, window }] : [];
  }

  const windows: ReportPlan['windows'] = {};
  const preferred: Pairing[] = previous ? [{ period, previous }] : [];
  for (const isSearch of [isSearchDataset(leader), !isSearchDataset(leader)]) {
    const wanted = inOrderOfLead.filter((dataset) => isSearchDataset(dataset) === isSearch).flatMap(wantedOf);
    const stored = slices.filter(({ dataset }) => isSearchDataset(dataset) === isSearch);
    for (const [dataset, window] of compareSource(wanted, stored, { comparison, preferred })) {
      windows[dataset] = window;
      if (window.previous) preferred.push({ period: window.period, previous: window.previous.period });
    }
  }
  const isByYear = preferred[0] && isYearApart(preferred[0].period, preferred[0].previous);
  return { period, comparison: comparison ?? (isByYear ? 'year' : 'previous'), windows };
}

/**
 * A 16-month export has nothing before it to compare with, but its chart still tells how things are going: by its last
 * four weeks or its last whole month. Null where the plan's own clicks are compared, or where those are not either.
 */
export function planRecent(slices: Slice[], { period, comparison, windows }: ReportPlan): ReportPlan | null {
  const { searchSite, searchPages, searchQueries } = windows;
  if ([searchSite, searchPages, searchQueries].some((window) => window?.previous)) return null;
  const range = recentRange(slices, 'searchSite', (searchSite?.period ?? period).end);
  const recent = planReport(slices, { range, comparison })!;
  return searchSite && recent.windows.searchSite?.previous ? recent : null;
}
