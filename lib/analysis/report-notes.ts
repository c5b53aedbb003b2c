import { comparisonNotes } from './comparison-notes';
import { importedPeriods } from './imported-periods';
import { formatDate, formatPeriod, listOf, plural } from './format';
import { distinctNotes, type Note } from './notes';
import { revenueNotes } from './outcomes';
import { addDays, comparedPeriod, lengthInDays, samePeriod, type Period } from './periods';
import type { ReportPlan, Window } from './report-plan';
import { faultsAffecting } from './reporting-faults';
import { daysCovered, isSearchDataset, type Dataset, type Slice, type Surface } from './slices';
import { notesInWordsOf, sourceName } from './surface-names';
import { isOfGoogleWeb, unusualSurfaces } from './surfaces';

const datasetNames: Partial<Record<Dataset, string>> = {
  searchSite: 'Search Console totals',
  searchPages: 'Search Console pages',
  searchQueries: 'Search Console queries',
  analyticsSite: 'GA4 totals',
  analyticsPages: 'GA4 page views',
  analyticsLandings: 'GA4 landing pages',
  analyticsSources: 'GA4 sources',
};

/** Google itself runs two to three days behind; people export less often than a sync runs. */
const STALE_AFTER_DAYS = { sync: 5, import: 14 };

export interface SourceStatus {
  /** `Search Console`, `GA4`, or the name of what stands in their place, such as `Bing`. */
  source: string;
  /** The last day with data. */
  through: string;
  origin: Slice['origin'];
  isStale: boolean;
}

const sourceOf = (dataset: Dataset): string => (isSearchDataset(dataset) ? 'Search Console' : 'GA4');

/** The last day on which a source counts as up to date. Null for one that never ages. */
export function freshUntil({ through, origin }: Pick<SourceStatus, 'through' | 'origin'>): string | null {
  return origin === 'sample' ? null : addDays(through, STALE_AFTER_DAYS[origin]);
}

export function isStaleOn(today: string, source: Pick<SourceStatus, 'through' | 'origin'>): boolean {
  return (freshUntil(source) ?? today) < today;
}

export function sourceStatuses(slices: (Surface & Pick<Slice, 'end' | 'origin'>)[], today: string): SourceStatus[] {
  const bySource = Map.groupBy(slices, sourceName);
  return [...bySource]
    .sort(([, [a]], [, [b]]) => Number(!a!.searchType) - Number(!b!.searchType))
    .map(([source, own]) => {
      const { end, origin } = own.reduce((a, b) => (b.end > a.end ? b : a));
      return { source, through: end, origin, isStale: isStaleOn(today, { through: end, origin }) };
    });
}

export function staleNotes(slices: Slice[], today: string): Note[] {
  return sourceStatuses(slices, today)
    .filter(({ isStale }) => isStale)
    .map(({ source, through }) => ({
      code: 'stale',
      message: `${source} data ends on ${formatDate(through)}. Anything since then is not in these figures.`,
    }));
}

/** What the slices themselves carry, from both sides of the comparison. */
export function windowNotes(window: Window | undefined): Note[] {
  const slices = [...(window?.slices ?? []), ...(window?.previous?.slices ?? [])];
  return distinctNotes([...slices.flatMap((slice) => slice.notes), ...revenueNotes(slices)]);
}

export function faultNotes(period: Period, previous: Period | null): Note[] {
  return faultsAffecting(period, previous).map((fault) => ({ code: 'reporting_fault', message: fault.explanation }));
}

function gapNotes(plan: ReportPlan, slices: Slice[], named: [Dataset, string][]): Note[] {
  const gapOf = ([dataset]: [Dataset, string]): string | null => {
    const window = plan.windows[dataset];
    if (!window) {
      const isStored = slices.some((slice) => slice.dataset === dataset);
      return isStored
        ? 'are stored only for other dates. An exported table covers its whole period and is never split into days.'
        : null;
    }
    const missing = lengthInDays(window.period) - daysCovered(window.slices);
    return missing > 0 && !window.previous ? `lack ${plural(missing, 'day')} of this period.` : null;
  };
  return [...Map.groupBy(named, gapOf)].flatMap(([gap, datasets]) =>
    gap ? { code: 'partial', message: `${listOf(datasets.map(([, name]) => name))} ${gap}` } : [],
  );
}

/** One note for each other period in use, naming everything that covers it. */
function differentPeriodNotes(plan: ReportPlan, named: [Dataset, string][]): Note[] {
  const differing = named.filter(
    ([dataset]) => plan.windows[dataset] && !samePeriod(plan.windows[dataset].period, plan.period),
  );
  return [...Map.groupBy(differing, ([dataset]) => formatPeriod(plan.windows[dataset]!.period))].map(
    ([period, datasets]) => ({
      code: 'different_periods',
      message: `${listOf(datasets.map(([, name]) => name))} cover a different period, ${period}, where the report covers ${formatPeriod(plan.period)}. No ratio mixes the two.`,
    }),
  );
}

/** Datasets of one source that have the same to say about their comparison say it once. */
function comparedNotes(plan: ReportPlan, named: [Dataset, string][]): Note[] {
  const present = named.filter(([dataset]) => plan.windows[dataset]);
  if (present.length === 0) {
    const earlier = formatPeriod(comparedPeriod(plan.period, plan.comparison));
    const message = `Nothing is stored for ${formatPeriod(plan.period)}, so nothing is compared with ${earlier}.`;
    return [{ code: 'no_comparison', message }];
  }
  return [...Map.groupBy(present, ([dataset]) => sourceOf(dataset))].flatMap(([source, own]) => {
    const alike = Map.groupBy(own, ([dataset]) => JSON.stringify(comparisonNotes(plan.windows[dataset], '')));
    return [...alike.values()].flatMap((group) => {
      const subject = group.length === own.length ? `${source} figures` : listOf(group.map(([, name]) => name));
      return comparisonNotes(plan.windows[group[0]![0]], subject);
    });
  });
}

const NEWER_PERIODS_NAMED = 3;

/** For a default period that passed over later imports because they say less. */
export function newerImportNotes(plan: ReportPlan, slices: Slice[]): Note[] {
  const isPassedOver = ({ dataset, end }: Slice): boolean => {
    const window = plan.windows[dataset];
    return dataset in datasetNames && window !== undefined && end > window.period.end;
  };
  const newer = importedPeriods(slices)
    .filter((period) => slices.some((slice) => samePeriod(slice, period) && isPassedOver(slice)))
    .slice(0, NEWER_PERIODS_NAMED)
    .map(({ previous, ...period }) => formatPeriod(period) + (previous ? ` (against ${formatPeriod(previous)})` : ''));
  const message = `This is the period that the data says most about. Smaller, later imports cover ${listOf(newer)}: choose those dates to see them.`;
  return newer.length > 0 ? [{ code: 'other_periods', message }] : [];
}

export function reportNotes(plan: ReportPlan, slices: Slice[]): Note[] {
  const named = Object.entries(datasetNames) as [Dataset, string][];
  const { searchSite, searchPages } = plan.windows;
  const search = searchSite ?? searchPages;
  const noTotals: Note = {
    code: 'no_site_totals',
    message:
      'Site-wide clicks are unknown, because pages do not add up to Google’s total. Import the export’s chart table too.',
  };
  const surfaces = unusualSurfaces(slices);
  const worded = (notes: Note[]): Note[] => notesInWordsOf(surfaces, notes);
  return distinctNotes([
    ...worded(differentPeriodNotes(plan, named)),
    ...named.flatMap(([dataset]) => windowNotes(plan.windows[dataset])),
    ...worded([...gapNotes(plan, slices, named), ...comparedNotes(plan, named)]),
    ...worded(searchPages && !searchSite ? [noTotals] : []),
    ...(search && isOfGoogleWeb(surfaces) ? faultNotes(search.period, search.previous?.period ?? null) : []),
  ]);
}
