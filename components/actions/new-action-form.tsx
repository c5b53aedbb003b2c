'use client';

import type { ReactNode, SubmitEvent } from 'react';
import { callApi } from '@/components/client/call-api';
import { useAction } from '@/components/client/use-action';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';

export function NewActionForm({ siteId }: { siteId: string }): ReactNode {
  const { run, busy, error } = useAction();
  function add(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const fields = new FormData(form);
    run(async () => {
      await callApi('POST', `/sites/${siteId}/actions`, { title: fields.get('title'), patterns: fields.get('page') });
      form.reset();
    });
  }
  return (
    <form aria-label="New action" onSubmit={add} className="grid gap-2">
      <div className="grid grid-cols-1 items-end gap-2 sm:grid-cols-[3fr_2fr_auto]">
        <TextField name="title" label="Add your own" placeholder="What needs doing?" required maxLength={200} />
        <TextField name="page" label="Its page (optional)" placeholder="/pricing" />
        <Button type="submit" busy={busy}>
          Add
        </Button>
      </div>
      <ErrorNotice message={error} />
    </form>
  );
}
