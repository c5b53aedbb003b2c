import type { ReactNode } from 'react';

export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 text-base font-semibold tracking-tight">
      <svg viewBox="0 0 24 24" className="size-6" aria-hidden>
        <rect width="24" height="24" rx="6" className="fill-accent" />
        <path
          d="M5 11c2.3-3 4.7-3 7-1s4.7 1 7-3M5 17c2.3-3 4.7-3 7-1s4.7 1 7-3"
          strokeWidth="1.8"
          strokeLinecap="round"
          className="fill-none stroke-on-accent"
        />
      </svg>
      Pagetide
    </span>
  );
}
