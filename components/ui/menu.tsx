'use client';

import { useEffect, useRef, type ReactNode } from 'react';
import { useBrowserValue } from '@/components/client/use-browser-value';

export const menuItemClass =
  'flex w-full items-center gap-2 rounded px-2 py-1.5 text-left hover:bg-sunken aria-[current=true]:font-semibold';

interface Props {
  label: ReactNode;
  labelClass: string;
  /** Where the panel opens and how wide it is. */
  panelClass: string;
  children: ReactNode;
}

/** A disclosure that closes on Escape, on a click or a tab stop outside, and once a link or form inside has been used. */
export function Menu({ label, labelClass, panelClass, children }: Props): ReactNode {
  const details = useRef<HTMLDetailsElement>(null);
  // Closed menus would be drawn into every page, one of them with a link for each site.
  const isHydrated = useBrowserValue(() => true, false);
  const close = (): void => details.current?.removeAttribute('open');

  useEffect(() => {
    function closeUnlessStaying({ target }: MouseEvent): void {
      if (!(target instanceof Element) || !details.current?.contains(target) || target.closest('a')) close();
    }
    document.addEventListener('click', closeUnlessStaying);
    return () => document.removeEventListener('click', closeUnlessStaying);
  }, []);

  return (
    <details
      ref={details}
      className="relative min-w-0"
      onSubmit={close}
      onBlur={({ currentTarget, relatedTarget }) => relatedTarget && !currentTarget.contains(relatedTarget) && close()}
      onKeyDown={({ key }) => {
        if (key !== 'Escape') return;
        close();
        details.current?.querySelector('summary')?.focus();
      }}
    >
      <summary className={`list-none select-none [&::-webkit-details-marker]:hidden ${labelClass}`}>{label}</summary>
      <div
        className={`absolute z-20 mt-1 max-h-[75vh] overflow-y-auto rounded-lg border bg-surface p-1 shadow-lg ${panelClass}`}
      >
        {isHydrated && children}
      </div>
    </details>
  );
}
