'use client';

import { usePathname, useSearchParams } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';

const ID = 'navigating';

export function showNavigating(isShown: boolean): void {
  document.getElementById(ID)?.toggleAttribute('hidden', !isShown);
}

/** A line along the top of the window while the next page is on its way. */
export function NavigationBar(): ReactNode {
  const [path, search] = [usePathname(), useSearchParams()];
  useEffect(() => showNavigating(false), [path, search]);
  return <div id={ID} hidden role="progressbar" aria-label="Loading the page" className="navigating" />;
}
