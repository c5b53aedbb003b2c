'use client';

import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Card } from '@/components/ui/card';
import { ConfirmButton } from '@/components/ui/confirm-button';
import { ErrorNotice } from '@/components/ui/notice';
import { formatDate, plural } from '@/lib/analysis/format';
import { distinctNotes } from '@/lib/analysis/notes';
import type { ImportView } from '@/lib/data/imports/import-view';
import { ImportTables } from './import-tables';

function Remarks({ title, lines }: { title: string; lines: string[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <div className="border-t px-4 py-3 text-[13px]">
      <h3 className="font-medium">{title}</h3>
      <ul aria-label={title} className="mt-1 grid gap-1 text-muted wrap-anywhere">
        {lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
    </div>
  );
}

function ImportEntry({ siteId, entry, isNewest }: { siteId: string; entry: ImportView; isNewest: boolean }): ReactNode {
  const { id, files, tables, skipped, createdAt } = entry;
  const [choice, setChoice] = useState<boolean | null>(null);
  const isOpen = choice ?? isNewest;
  const undo = useAction();
  return (
    <li className="border-t">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-2.5">
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={() => setChoice(!isOpen)}
          className="flex min-w-0 flex-1 basis-48 items-center gap-2 text-left"
        >
          <ChevronRight className={`size-4 shrink-0 text-muted transition ${isOpen ? 'rotate-90' : ''}`} aria-hidden />
          <span className="min-w-0">
            <span className="block truncate font-medium">{files.map(({ name }) => name).join(', ')}</span>
            <span className="text-[13px] text-muted">
              {plural(tables.length, 'table')}, imported {formatDate(createdAt)}
            </span>
          </span>
        </button>
        <ConfirmButton
          variant="quiet"
          confirmLabel="Remove its data"
          busy={undo.busy}
          onConfirm={() => undo.run(() => callApi('DELETE', `/sites/${siteId}/imports/${id}`))}
        >
          Undo
        </ConfirmButton>
      </div>
      <ErrorNotice message={undo.error} />
      {isOpen && (
        <>
          <ImportTables tables={tables} />
          <Remarks
            title="Good to know"
            lines={distinctNotes(tables.flatMap(({ notes }) => notes)).map(({ message }) => message)}
          />
          <Remarks title="Skipped" lines={skipped.map(({ file, reason }) => `${file.split('/').at(-1)}: ${reason}`)} />
        </>
      )}
    </li>
  );
}

export function ImportHistory({ siteId, imports }: { siteId: string; imports: ImportView[] }): ReactNode {
  if (imports.length === 0) return null;
  return (
    <Card
      flush
      title="Imports"
      description="Figures are the plain sums of each file. Undoing an import brings back whatever it replaced."
    >
      <ul>
        {imports.map((entry, index) => (
          <ImportEntry key={entry.id} siteId={siteId} entry={entry} isNewest={index === 0} />
        ))}
      </ul>
    </Card>
  );
}
