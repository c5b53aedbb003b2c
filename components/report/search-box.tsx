'use client';

import { useEffect, useRef, type ReactNode } from 'react';
import { controlClass } from '@/components/ui/field';

/** Follows the address, as after Back, without being drawn anew: that would lose the focus at each search. */
export function SearchBox({ label, search = '' }: { label: string; search?: string }): ReactNode {
  const box = useRef<HTMLInputElement>(null);
  useEffect(() => void (box.current!.value = search), [search]);
  return (
    <input
      ref={box}
      type="search"
      name="search"
      maxLength={200}
      defaultValue={search}
      aria-label={label}
      placeholder={label}
      className={`h-8 w-44 ${controlClass}`}
    />
  );
}
