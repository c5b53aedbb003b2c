import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import './globals.css';

export const metadata: Metadata = {
  title: { default: 'Pagetide', template: '%s · Pagetide' },
  description: 'See how each part of your site is doing, and what to do about it.',
};

// Every page depends on the signed-in user or on settings, and neither exists at build time.
export const dynamic = 'force-dynamic';

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
