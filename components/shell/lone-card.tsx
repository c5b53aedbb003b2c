import type { ReactNode } from 'react';
import { Logo } from '@/components/ui/logo';

/** The frame of a page that asks one thing of someone who may not be signed in. */
export function LoneCard({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto grid min-h-dvh max-w-sm grid-cols-1 content-center gap-6 px-4 pb-24">
      <Logo />
      <div className="grid grid-cols-1 gap-4 rounded-lg border bg-surface p-6 wrap-anywhere">{children}</div>
    </main>
  );
}
