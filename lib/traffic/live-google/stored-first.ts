import { isNoteCode } from '@/lib/analysis/note-codes';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { isFiltered, type Filter } from '@/lib/analysis/filter';
import { formatPeriod, plural } from '@/lib/analysis/format';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { ALL_TIME, lengthInDays, type Period } from '@/lib/analysis/periods';
import { isCapped } from '@/lib/analysis/report-plan';
import { chooseSlices, daysCovered, spanOf, type Dataset, type Slice } from '@/lib/analysis/slices';
import { googleWeb } from '@/lib/analysis/surfaces';
import { AppError } from '@/lib/platform/errors';
import { loadSlices } from '@/lib/data/facts/load-slices';
import type { SourceKind } from '@/lib/services/google/oauth';
import { sourceKinds } from '@/lib/data/sync/source-kinds';
import { filterSlices } from '@/lib/traffic/filters/filter-slices';
import type { LiveProperty } from './ask-google';
import type { LinkedProperty } from './linked-property';

/** The stored slices that speak for one dataset and period. */
export interface Holding {
  slices: Slice[];
  coversEveryDay: boolean;
  /** Google itself would have nothing to add. */
  isComplete: boolean;
  notes: Note[];
}

/** Without what was synced from a property that the site has since left. */
export async function ownSlices(
  db: Database,
  site: Site,
  linked: LinkedProperty | null,
  filter: Filter,
): Promise<Slice[]> {
  const slices = isFiltered(filter)
    ? (await filterSlices(db, site, { searchType: 'web', ...filter })).slices.filter(
        ({ provider }) => provider === 'google',
      )
    : await loadSlices(db, site, googleWeb);
  return linked?.connection && !linked.hasOwnDays ? slices.filter(({ origin }) => origin !== 'sync') : slices;
}

export function holdingOf(all: Slice[], dataset: Dataset, period: Period, byDay: boolean): Holding | null {
  const slices = chooseSlices(byDay ? all.filter(({ start, end }) => start === end) : all, dataset, period);
  if (slices.length === 0) return null;
  const missing = lengthInDays(period) - daysCovered(slices);
  const gap: Note = {
    code: 'partial',
    message: `Stored data lacks ${plural(missing, 'day')} of this period. These figures are from ${formatPeriod(spanOf(slices)!)}.`,
  };
  const isWhole = slices.every((slice) => slice.basis === 'whole' && (slice.origin === 'sync' || !isCapped([slice])));
  return {
    slices,
    coversEveryDay: missing === 0,
    isComplete: missing === 0 && isWhole,
    notes: distinctNotes([...(missing > 0 ? [gap] : []), ...slices.flatMap((slice) => slice.notes)]),
  };
}

const askable: Record<SourceKind, string> = {
  searchConsole: 'a country, device, search type or query expression',
  ga4: 'a country, device or channel',
};

export function cannotAnswer(kind: SourceKind, slices: Slice[], what: string, filter: Filter): string {
  const { label, datasets } = sourceKinds[kind];
  if (isFiltered(filter))
    return `Stored data cannot give ${what} under this filter. A connected ${label} property can be asked for ${askable[kind]}, and for no other filter.`;
  const spans = datasets.flatMap((dataset) => spanOf(chooseSlices(slices, dataset, ALL_TIME)) ?? []);
  const [start, end] = [
    spans.map((span) => span.start).sort()[0],
    spans
      .map((span) => span.end)
      .sort()
      .at(-1),
  ];
  const stored =
    start && end
      ? `Stored ${label} data runs from ${start} to ${end}, and an exported table is never split into days.`
      : `No ${label} data is stored.`;
  return `Stored data cannot give ${what}, and the site has no connected ${label} property to ask. ${stored}`;
}

/** Worked out on a compute thread. Google is waited for outside it, so that a slow answer holds up no dashboard. */
export interface StoredAnswer<Answer> {
  answer: Answer | null;
  isComplete: boolean;
  /** For when neither can answer. */
  refusal: string;
}

/** Stored data where it is complete, else Google, else what little is stored, with the reason in a note. */
export async function storedFirst<Answer extends { notes: Note[] }>(
  { answer, isComplete, refusal }: StoredAnswer<Answer>,
  linked: LinkedProperty | null,
  live: (linked: LiveProperty) => Promise<Answer>,
): Promise<Answer> {
  if (answer && (isComplete || !linked?.connection)) return answer;
  if (!linked?.connection) throw new AppError('bad_input', refusal);
  try {
    return await live({ ...linked, connection: linked.connection });
  } catch (error) {
    if (!answer || !(error instanceof AppError)) throw error;
    const message = `Google could not be asked for the rest, so this is stored data alone. ${error.message}`;
    const code = isNoteCode(error.code) ? error.code : 'google_refused';
    return { ...answer, notes: [{ code, message }, ...answer.notes] };
  }
}
