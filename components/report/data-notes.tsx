import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Notice } from '@/components/ui/notice';
import type { Note } from '@/lib/analysis/notes';

const labels: Record<string, string> = {
  stale: 'Not up to date',
  partial: 'Partial',
  no_comparison: 'No comparison',
  unequal_periods: 'Compared per day',
  capped: 'Rows cut off',
  sampled: 'Sampled',
  thresholded: 'Thresholded',
  other_row: 'Rows merged',
  lower_bound: 'Lower bound',
  left_out: 'Other hosts left out',
  unmatched_pages: 'Pages missing in GA4',
  reporting_fault: 'Google reporting fault',
  no_site_totals: 'No site totals',
  withheld: 'Rare queries withheld',
};

/** These change what the figures mean, so they are never folded away. */
const prominent = ['surface', 'filtered', 'not_filterable', 'wider_property', 'different_periods', 'other_periods'];

export function DataNotes({ notes }: { notes: Note[] }): ReactNode {
  const shown = notes.filter(({ code }) => prominent.includes(code));
  const folded = notes.filter(({ code }) => !prominent.includes(code));
  if (notes.length === 0) return null;
  return (
    <div className="grid gap-2 text-[13px]">
      {shown.length > 0 && (
        <Notice tone="warn">
          {shown.map(({ message }) => (
            <p key={message}>{message}</p>
          ))}
        </Notice>
      )}
      {folded.length > 0 && (
        <details className="group">
          <summary className="flex list-none flex-wrap items-center gap-1.5 text-muted hover:text-ink [&::-webkit-details-marker]:hidden">
            <ChevronRight className="size-3.5 transition group-open:rotate-90" aria-hidden />
            About this data
            {[...new Set(folded.flatMap(({ code }) => labels[code] ?? []))].map((label) => (
              <Badge key={label}>{label}</Badge>
            ))}
          </summary>
          <ul className="mt-2 grid list-disc gap-1 pl-9 text-muted">
            {folded.map(({ message }) => (
              <li key={message}>{message}</li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}
