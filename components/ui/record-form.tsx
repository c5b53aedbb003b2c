'use client';

import { useState, type ReactNode } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from './button';
import { ConfirmButton } from './confirm-button';
import { ErrorNotice } from './notice';

interface Props {
  noun: string;
  /** The REST path of the list that the record is in. */
  listPath: string;
  /** Absent for a new record. */
  id?: string;
  fields: unknown;
  onClose: () => void;
  children: ReactNode;
}

/** Adds, edits or deletes one row of a list, in place. */
export function RecordForm({ noun, listPath, id, fields, onClose, children }: Props): ReactNode {
  const { run, busy, error } = useAction();
  const send = (method: 'POST' | 'PUT' | 'DELETE', body?: unknown): void =>
    run(() => callApi(method, id ? `${listPath}/${id}` : listPath, body).then(onClose));
  return (
    <form
      aria-label={`${id ? 'Edit' : 'New'} ${noun}`}
      className="grid gap-4 p-4"
      onSubmit={(event) => {
        event.preventDefault();
        send(id ? 'PUT' : 'POST', fields);
      }}
    >
      {children}
      <ErrorNotice message={error} />
      <div className="flex flex-wrap gap-2">
        <Button type="submit" variant="primary" busy={busy}>
          Save {noun}
        </Button>
        <Button variant="quiet" className="mr-auto" onClick={onClose}>
          Cancel
        </Button>
        {id && (
          <ConfirmButton
            variant="danger"
            confirmLabel={`Delete this ${noun}`}
            busy={busy}
            onConfirm={() => send('DELETE')}
          >
            Delete
          </ConfirmButton>
        )}
      </div>
    </form>
  );
}

/** Which rows of a list are being edited. No id stands for the new row. */
export function useOpenForms(): {
  isOpen: (id?: string) => boolean;
  open: (id?: string) => void;
  close: (id?: string) => void;
} {
  const [ids, setIds] = useState<(string | undefined)[]>([]);
  return {
    isOpen: (id) => ids.includes(id),
    open: (id) => setIds((open) => [...open, id]),
    close: (id) => setIds((open) => open.filter((other) => other !== id)),
  };
}
