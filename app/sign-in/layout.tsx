import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Logo } from '@/components/ui/logo';

export const metadata: Metadata = { title: 'Sign in' };

export default function SignInLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto grid min-h-dvh max-w-sm content-center gap-6 px-4 pb-24">
      <Logo />
      <div className="grid gap-4 rounded-lg border bg-surface p-6">{children}</div>
    </main>
  );
}
