import type { Note } from '@/lib/analysis/notes';
import type { SearchResult } from '@/lib/services/google/search-console';
import { DAILY_ROW_CAP } from './query-cap';

const shuffled: Note = {
  code: 'partial',
  message:
    'Search Console kept reordering its rows while they were read, so a few of the smallest are missing on some days. Site totals are complete.',
};

function capped(rowsOf: string): Note {
  return {
    code: 'capped',
    message: `On some days Search Console reached its limit of 50,000 ${rowsOf} rows, so the smallest are missing. Site totals are complete.`,
  };
}

export function searchNotes({ rows, isWhole }: SearchResult, rowsOf: string): Note[] {
  return [...(rows.length >= DAILY_ROW_CAP ? [capped(rowsOf)] : []), ...(isWhole ? [] : [shuffled])];
}
