// What visits led to: key events and revenue. Stored days may lack either, or count it in another way than others do.
import { listOf } from './format';
import type { Note } from './notes';
import { isSearchDataset, type Slice } from './slices';

export const outcomes = ['keyEvents', 'revenue'] as const;

export type Outcome = (typeof outcomes)[number];

/** Whether a slice has visits, and cannot say this of them. No sum that includes it can either. */
export function lacks({ rowCount, hasRevenue, isCountedOtherwise }: Slice, outcome: Outcome): boolean {
  return rowCount > 0 && (outcome === 'revenue' ? !hasRevenue : Boolean(isCountedOtherwise));
}

export function chosenEventsNote(countedEvents: string[]): Note {
  return { code: 'key_events_chosen', message: `Key events count only ${listOf(countedEvents)}.` };
}

const notPulledAgain: Note = {
  code: 'key_events_unknown',
  message: 'Key events are unknown for days that have not been synced since the choice of key events changed.',
};

const notToldApart: Note = {
  code: 'key_events_unknown',
  message: 'Key events are unknown for imported days, since a file does not tell the chosen ones from the others.',
};

/** Sets a slice of visits against the site's choice of key events. */
export function underChoice(slice: Slice, countedEvents: string[]): Slice {
  if (isSearchDataset(slice.dataset) || slice.rowCount === 0) return slice;
  if (String(slice.countedEvents ?? []) !== String(countedEvents)) {
    const note = slice.origin === 'sync' ? notPulledAgain : notToldApart;
    return { ...slice, isCountedOtherwise: true, notes: [...slice.notes, note] };
  }
  return countedEvents.length > 0 ? { ...slice, notes: [...slice.notes, chosenEventsNote(countedEvents)] } : slice;
}

const patchyRevenue: Note = {
  code: 'no_revenue',
  message:
    'Some of these days were stored without revenue, so it is unknown for any period that includes them. A sync brings it, as does a file with that column.',
};

/** For the slices of one dataset, on both sides of a comparison. */
export function revenueNotes(slices: Slice[]): Note[] {
  const isPatchy = slices.some(({ hasRevenue }) => hasRevenue) && slices.some((slice) => lacks(slice, 'revenue'));
  return isPatchy ? [patchyRevenue] : [];
}
