'use client';

import { useState, type ReactNode } from 'react';
import { Can } from '@/components/client/viewer';
import { NoRows } from '@/components/report/list-controls';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { TextArea, TextField } from '@/components/ui/field';
import { RecordForm, useOpenForms } from '@/components/ui/record-form';
import { plural } from '@/lib/analysis/format';
import type { CompetitorView } from '@/lib/visibility/competitors';
import type { TopicView } from '@/lib/visibility/prompts/topics';

interface Props<Row> {
  title: string;
  description: string;
  noun: string;
  rows: Row[];
  detailOf: (row: Row) => string;
  formFor: (row: Row | undefined, onClose: () => void) => ReactNode;
}

function NameList<Row extends { id: string; name: string }>({
  title,
  description,
  noun,
  rows,
  detailOf,
  formFor,
}: Props<Row>): ReactNode {
  const { isOpen, open, close } = useOpenForms();
  return (
    <Card
      title={title}
      description={description}
      flush
      actions={
        <Can>
          <Button disabled={isOpen()} onClick={() => open()}>
            Add {noun}
          </Button>
        </Can>
      }
    >
      {isOpen() && <div className="border-t">{formFor(undefined, () => close())}</div>}
      {rows.length === 0 && !isOpen() && <NoRows>No {noun}s yet.</NoRows>}
      {rows.map((row) => (
        <div key={row.id} className="border-t">
          {isOpen(row.id) ? (
            formFor(row, () => close(row.id))
          ) : (
            <div className="flex min-h-11 items-center gap-3 px-4 py-1.5">
              <p className="min-w-0 flex-1 wrap-anywhere">
                <span className="mr-1 font-medium">{row.name}</span>{' '}
                <span className="text-[13px] text-muted">{detailOf(row)}</span>
              </p>
              <Can>
                <Button variant="quiet" aria-label={`Edit ${row.name}`} onClick={() => open(row.id)}>
                  Edit
                </Button>
              </Can>
            </div>
          )}
        </div>
      ))}
    </Card>
  );
}

interface FormProps<Row> {
  siteId: string;
  row?: Row;
  onClose: () => void;
}

function CompetitorForm({ siteId, row, onClose }: FormProps<CompetitorView>): ReactNode {
  const [fields, setFields] = useState({
    website: row?.website ?? '',
    name: row?.name ?? '',
    aliases: row?.aliases.join('\n') ?? '',
  });
  const bound = (name: keyof typeof fields) => ({
    value: fields[name],
    onChange: ({ target }: { target: { value: string } }) => setFields({ ...fields, [name]: target.value }),
  });
  return (
    <RecordForm
      noun="competitor"
      listPath={`/sites/${siteId}/visibility/competitors`}
      id={row?.id}
      fields={fields}
      onClose={onClose}
    >
      <div className="grid gap-4 sm:grid-cols-3">
        <TextField
          label="Website"
          required
          autoFocus
          disabled={Boolean(row)}
          placeholder="example.com"
          {...bound('website')}
        />
        <TextField
          label="Name"
          required={Boolean(row)}
          hint={!row && 'Taken from the website if left empty.'}
          {...bound('name')}
        />
        <TextArea label="Other names" rows={2} hint="One a line." {...bound('aliases')} />
      </div>
    </RecordForm>
  );
}

export function CompetitorList({ siteId, competitors }: { siteId: string; competitors: CompetitorView[] }): ReactNode {
  return (
    <NameList
      title="Tracked competitors"
      description="Stored answers are read again for a new one, so it has a history at once. A deleted one keeps its past figures."
      noun="competitor"
      rows={competitors}
      detailOf={({ website, aliases }) => [website, ...aliases].join(' · ')}
      formFor={(row, onClose) => <CompetitorForm {...{ siteId, row, onClose }} />}
    />
  );
}

function TopicForm({ siteId, row, onClose }: FormProps<TopicView>): ReactNode {
  const [name, setName] = useState(row?.name ?? '');
  return (
    <RecordForm
      noun="topic"
      listPath={`/sites/${siteId}/visibility/topics`}
      id={row?.id}
      fields={{ name }}
      onClose={onClose}
    >
      <TextField label="Name" required autoFocus value={name} onChange={({ target }) => setName(target.value)} />
    </RecordForm>
  );
}

export function TopicList({ siteId, topics }: { siteId: string; topics: TopicView[] }): ReactNode {
  return (
    <NameList
      title="Topics"
      description="They group prompts, and each has its own score."
      noun="topic"
      rows={topics}
      detailOf={({ activePrompts }) => plural(activePrompts, 'prompt')}
      formFor={(row, onClose) => <TopicForm {...{ siteId, row, onClose }} />}
    />
  );
}
