import type { ReactNode } from 'react';
import { DataNotes } from '@/components/report/data-notes';
import { Notice } from '@/components/ui/notice';
import type { Note } from '@/lib/analysis/notes';

/** These say that the result is not the whole picture, so they are never folded away. */
const prominent = ['example', 'page_limit', 'stopped', 'sitemap', 'no_serp', 'no_pages', 'sample', 'own_blog'];

/** The notes that matter most before `children`, and the rest folded after. */
export function CrawlNotes({ notes, children }: { notes: Note[]; children: ReactNode }): ReactNode {
  const shown = notes.filter(({ code }) => prominent.includes(code));
  return (
    <>
      {shown.length > 0 && (
        <Notice tone="warn">
          {shown.map(({ message }) => (
            <p key={message}>{message}</p>
          ))}
        </Notice>
      )}
      {children}
      <DataNotes notes={notes.filter((note) => !shown.includes(note))} />
    </>
  );
}
