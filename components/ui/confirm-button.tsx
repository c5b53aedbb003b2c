'use client';

import { useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from './button';

type Props = Omit<ButtonProps, 'onClick'> & { confirmLabel: string; onConfirm: () => void };

/** Asks in place before something that cannot be taken back. */
export function ConfirmButton({ confirmLabel, onConfirm, busy, ...props }: Props): ReactNode {
  const [isAsking, setAsking] = useState(false);
  if (!isAsking) return <Button {...props} onClick={() => setAsking(true)} />;
  return (
    <span className="inline-flex flex-wrap gap-1">
      <Button variant="danger" busy={busy} onClick={onConfirm}>
        {confirmLabel}
      </Button>
      <Button variant="quiet" autoFocus disabled={busy} onClick={() => setAsking(false)}>
        Cancel
      </Button>
    </span>
  );
}
