import { EXPORTS_ARE_WHOLE } from '@/lib/analysis/comparison-notes';
import { formatDate, formatPeriod } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import type { Dataset, Slice } from '@/lib/analysis/slices';

const withClicks: Dataset[] = ['searchSite', 'searchPages', 'searchQueries', 'searchQueryPages'];

function obstacle(period: Period, compared: Period, stored: Slice[]): string {
  if (stored.length === 0) return 'None is stored.';
  const first = stored.map(({ start }) => start).reduce((a, b) => (a < b ? a : b));
  const last = stored.map(({ end }) => end).reduce((a, b) => (a > b ? a : b));
  if (period.end > last) return `The data ends on ${formatDate(last)}, so choose days up to then.`;
  const begins = compared.start < first ? `The data begins on ${formatDate(first)}.` : '';
  const exported = stored.some(({ start, end }) => start !== end) ? EXPORTS_ARE_WHOLE : '';
  return `${begins} ${exported}`.trim() || 'Too many of those days are missing.';
}

/** Why two periods cannot be set against each other, in terms of what is stored. */
export function noComparisonNote(period: Period, compared: Period, slices: Slice[]): Note {
  const stored = slices.filter(({ dataset }) => withClicks.includes(dataset));
  const needs = `A diagnosis needs Search Console data for ${formatPeriod(period)} and for ${formatPeriod(compared)}.`;
  return { code: 'no_comparison', message: `${needs} ${obstacle(period, compared, stored)}` };
}
