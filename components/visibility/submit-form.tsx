'use client';

import { useState, type ReactNode, type SubmitEvent } from 'react';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { ErrorNotice, Notice } from '@/components/ui/notice';

interface Props {
  label: string;
  /** Gets the fields by name, and answers with what to tell the user. */
  send: (fields: Record<string, string>, form: HTMLFormElement) => Promise<string>;
  children: ReactNode;
}

/** A form that stays open, and keeps what was typed when it is refused. */
export function SubmitForm({ label, send, children }: Props): ReactNode {
  const { run, busy, error } = useAction();
  const [outcome, setOutcome] = useState<string | null>(null);
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const fields = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
    setOutcome(null);
    run(async () => setOutcome(await send(fields, form)));
  }
  return (
    <form aria-label={label} onSubmit={submit} className="grid grid-cols-1 gap-4">
      {children}
      <ErrorNotice message={error} />
      {outcome && !busy && <Notice tone="good">{outcome}</Notice>}
      <Button type="submit" variant="primary" busy={busy} className="justify-self-start">
        {label}
      </Button>
    </form>
  );
}

export function Options({ id, values }: { id: string; values: string[] }): ReactNode {
  return (
    <datalist id={id}>
      {values.map((value) => (
        <option key={value} value={value} />
      ))}
    </datalist>
  );
}

export function clearFields(form: HTMLFormElement, ...names: string[]): void {
  for (const name of names) (form.elements.namedItem(name) as HTMLInputElement).value = '';
}
