'use client';

import { Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';

export function BriefingActions({ markdown }: { markdown: string }): ReactNode {
  return (
    <>
      <CopyButton text={markdown} label="Copy as Markdown" />
      <Button icon={<Printer aria-hidden />} onClick={() => print()}>
        Print
      </Button>
    </>
  );
}
