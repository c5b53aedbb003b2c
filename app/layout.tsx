import latinFont from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NavigationBar } from '@/components/shell/navigation-bar';
import './fonts.css';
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
      <head>
        <link rel="preload" href={latinFont} as="font" type="font/woff2" crossOrigin="" />
      </head>
      <body>
        <NavigationBar />
        {children}
      </body>
    </html>
  );
}
