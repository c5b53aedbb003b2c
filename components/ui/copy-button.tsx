'use client';

import { Check, Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from './button';

export function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  const [outcome, setOutcome] = useState<'Copied' | 'Could not copy' | null>(null);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied');
    } catch {
      // Browsers withhold the clipboard from pages served over plain HTTP.
      setOutcome('Could not copy');
    }
    setTimeout(() => setOutcome(null), 2000);
  }
  return (
    <Button
      onClick={copy}
      aria-live="polite"
      icon={outcome === 'Copied' ? <Check aria-hidden /> : <Copy aria-hidden />}
    >
      {outcome ?? label}
    </Button>
  );
}
