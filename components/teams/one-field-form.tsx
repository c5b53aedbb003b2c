'use client';

import type { ComponentProps, ReactNode } from 'react';
import { useAction } from '@/components/client/use-action';
import { Button, type ButtonProps } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';

interface Props {
  field: ComponentProps<typeof TextField>;
  button: ButtonProps;
  submit: (value: string) => Promise<void>;
}

export function OneFieldForm({ field, button, submit }: Props): ReactNode {
  const { run, busy, error } = useAction();
  return (
    <form
      className="grid grid-cols-1 gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        const value = String(new FormData(event.currentTarget).get('value'));
        run(() => submit(value));
      }}
    >
      <div className="grid grid-cols-1 items-end gap-3 wrap-anywhere sm:grid-cols-[1fr_auto]">
        <TextField name="value" required autoComplete="off" {...field} />
        <Button type="submit" busy={busy} className="h-[34px]!" {...button} />
      </div>
      <ErrorNotice message={error} />
    </form>
  );
}
