'use client';

import { Search } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useBrowserValue } from '@/components/client/use-browser-value';
import { Palette } from './palette';
import type { PaletteScope } from './palette-matches';

const shortcutName = (): string => (/Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ K' : 'Ctrl K');

export function PaletteButton(scope: PaletteScope): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const shortcut = useBrowserValue(shortcutName, '');

  useEffect(() => {
    function openOnShortcut(event: KeyboardEvent): void {
      // A browser's autofill sends key events that have no key.
      if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey || event.key?.toLowerCase() !== 'k')
        return;
      event.preventDefault();
      setOpen(true);
    }
    document.addEventListener('keydown', openOnShortcut);
    return () => document.removeEventListener('keydown', openOnShortcut);
  }, []);

  return (
    <>
      <button
        type="button"
        aria-haspopup="dialog"
        aria-keyshortcuts="Control+K Meta+K"
        onClick={() => setOpen(true)}
        className="flex h-8 items-center gap-2 rounded-md px-2 text-[13px] text-muted hover:bg-sunken hover:text-ink md:w-44 md:border"
      >
        <Search className="size-4" aria-hidden />
        <span className="max-md:sr-only">Go to…</span>
        <kbd aria-hidden className="grow text-right font-sans text-xs max-md:hidden">
          {shortcut}
        </kbd>
      </button>
      {isOpen && <Palette scope={scope} onClose={() => setOpen(false)} />}
    </>
  );
}
