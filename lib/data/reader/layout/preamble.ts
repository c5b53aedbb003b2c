import type { Period } from '@/lib/analysis/periods';
import { excerpt } from '../faults';
import { means } from '../languages/vocabulary';
import type { Line } from '../types';
import { parseMoment } from '../values/dates';
import { trimmedCells } from './cells';

export interface Preamble {
  period: Period;
  /** The audience line, where it is not all users. */
  filter: string;
  isExploration: boolean;
}

function textOf({ cells }: Line): string {
  return trimmedCells(cells).join(', ').replace(/^#\s*/, '').trim();
}

function labelledDate(text: string | undefined): string | undefined {
  const [, date] = /[:：]\s*(\d{8}|\d{4}-\d\d-\d\d)$/.exec(text ?? '') ?? [];
  return date && parseMoment(date, 'dmy')?.start;
}

/** In snapshots this line holds the card's question instead of an audience. */
function audienceIn(text = ''): string {
  return /^-*$|[?？]$/.test(text) || means('allUsers', text) ? '' : excerpt(text, 300);
}

/** The dates and audience in GA4's `#` lines. They are found by their form, so the language does not matter. */
export function readPreamble(comments: Line[]): Preamble | null {
  const texts = comments.map(textOf);
  // From the end, because an account or a property may be named by eight digits.
  for (let index = texts.length - 1; index >= 0; index--) {
    const range = /^\d{8}-\d{8}$/.test(texts[index]!) && parseMoment(texts[index]!, 'dmy');
    if (range) return { period: range, filter: '', isExploration: true };
    const [start, end] = [labelledDate(texts[index - 1]), labelledDate(texts[index])];
    if (start && end && start <= end) {
      return { period: { start, end }, filter: audienceIn(texts[index - 2]), isExploration: false };
    }
  }
  return null;
}
