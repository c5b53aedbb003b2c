'use client';

import { NotebookPen, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { PatternChips, PatternEditor } from '@/components/clusters/cluster-fields';
import { RecordForm, useOpenForms } from '@/components/ui/record-form';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/field';
import { Link } from '@/components/ui/link';
import { formatDate } from '@/lib/analysis/format';
import type { MeasuredAnnotation } from '@/lib/traffic/annotations/list-annotations';
import { LiftResult } from './lift-result';

function AnnotationForm({
  siteId,
  annotation,
  onClose,
}: {
  siteId: string;
  annotation?: MeasuredAnnotation;
  onClose: () => void;
}): ReactNode {
  const [draft, setDraft] = useState(() => ({
    title: annotation?.title ?? '',
    date: annotation?.date ?? new Date().toLocaleDateString('en-CA'),
    patterns: annotation?.patterns.join('\n') ?? '',
  }));
  return (
    <RecordForm
      noun="change"
      listPath={`/sites/${siteId}/annotations`}
      id={annotation?.id}
      fields={draft}
      onClose={onClose}
    >
      <PatternEditor
        siteId={siteId}
        label="Pages changed"
        patterns={draft.patterns}
        onChange={(patterns) => setDraft({ ...draft, patterns })}
      >
        <TextField
          label="What you changed"
          required
          autoFocus
          maxLength={200}
          placeholder="Rewrote the titles"
          value={draft.title}
          onChange={({ target }) => setDraft({ ...draft, title: target.value })}
        />
        <TextField
          label="Date"
          type="date"
          required
          value={draft.date}
          onChange={({ target }) => setDraft({ ...draft, date: target.value })}
        />
      </PatternEditor>
    </RecordForm>
  );
}

/** `children` are more actions for the card. */
export function AnnotationList({
  siteId,
  annotations,
  children,
}: {
  siteId: string;
  annotations: MeasuredAnnotation[];
  children: ReactNode;
}): ReactNode {
  const forms = useOpenForms();
  const add = (
    <Button variant="primary" icon={<Plus aria-hidden />} disabled={forms.isOpen()} onClick={() => forms.open()}>
      Record a change
    </Button>
  );
  return (
    <Card
      title="Your changes"
      actions={
        <>
          {children}
          <Can>{add}</Can>
        </>
      }
      flush
    >
      <ul className="divide-y border-t">
        {forms.isOpen() && (
          <li>
            <AnnotationForm siteId={siteId} onClose={() => forms.close()} />
          </li>
        )}
        {annotations.map((annotation) => (
          <li key={annotation.id}>
            {forms.isOpen(annotation.id) ? (
              <AnnotationForm siteId={siteId} annotation={annotation} onClose={() => forms.close(annotation.id)} />
            ) : (
              <div className="flex items-start gap-3 px-4 py-3">
                <div className="grid min-w-0 flex-1 grid-cols-1 gap-x-8 gap-y-2 md:grid-cols-2">
                  <div className="grid content-start gap-1">
                    <p className="font-medium wrap-anywhere">
                      {annotation.title}{' '}
                      <span className="font-normal whitespace-nowrap text-muted">{formatDate(annotation.date)}</span>{' '}
                      {annotation.source === 'watch' && (
                        <Link
                          href={`/sites/${siteId}/content/watch?event=${annotation.id}`}
                          className="link font-normal whitespace-nowrap"
                        >
                          Seen by the watch
                        </Link>
                      )}
                    </p>
                    <PatternChips patterns={annotation.patterns} />
                  </div>
                  <LiftResult lift={annotation.lift} />
                </div>
                <Can>
                  <Button
                    variant="quiet"
                    aria-label={`Edit ${annotation.title}`}
                    onClick={() => forms.open(annotation.id)}
                  >
                    Edit
                  </Button>
                </Can>
              </div>
            )}
          </li>
        ))}
      </ul>
      {annotations.length === 0 && !forms.isOpen() && (
        <EmptyState icon={<NotebookPen />} title="No changes recorded">
          Note what you changed, on which pages and when. Two weeks of data later, Pagetide tells you whether it worked.
          The daily watch records edits by itself.
        </EmptyState>
      )}
    </Card>
  );
}
