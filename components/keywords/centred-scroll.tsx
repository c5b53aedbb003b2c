'use client';

import type { ReactNode } from 'react';

function centre(element: HTMLDivElement | null): void {
  element?.scrollTo({ left: (element.scrollWidth - element.clientWidth) / 2 });
}

/** Scrolls sideways, starting in the middle, where the largest topics are. */
export function CentredScroll({ children }: { children: ReactNode }): ReactNode {
  return (
    <div ref={centre} className="overflow-x-auto">
      {children}
    </div>
  );
}
