'use client';

import { Search } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useAllowed } from '@/components/client/viewer';
import { plural } from '@/lib/analysis/format';
import { withKeptQuery } from './destinations';
import { paletteMatches, type Destination, type PaletteScope } from './palette-matches';

const reveal = (option: HTMLElement | null): void => void option?.scrollIntoView({ block: 'nearest' });

/** A modal dialog, so the browser keeps the focus inside, closes it on Escape and then gives the focus back. */
export function Palette({ scope, onClose }: { scope: PaletteScope; onClose: () => void }): ReactNode {
  const [router, listId] = [useRouter(), useId()];
  const dialog = useRef<HTMLDialogElement>(null);
  const [search, setSearch] = useState('');
  const [active, setActive] = useState(0);
  const matches = paletteMatches(search, scope, useAllowed());
  useEffect(() => dialog.current?.showModal(), []);

  function go(destination: Destination | undefined): void {
    if (!destination) return;
    dialog.current?.close();
    router.push(withKeptQuery(destination.href, location));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (step === 0) go(matches[active]);
    else if (matches.length > 0) setActive((active + step + matches.length) % matches.length);
  }

  return (
    <dialog
      ref={dialog}
      aria-label="Go to"
      onClose={onClose}
      onClick={({ target, currentTarget }) => target === currentTarget && currentTarget.close()}
      className="mx-auto mt-[12vh] w-[calc(100%-2rem)] max-w-lg rounded-xl border border-edge bg-surface text-ink shadow-2xl backdrop:bg-[#0008]"
    >
      <div className="flex items-center gap-2.5 border-b px-4">
        <Search className="size-4 shrink-0 text-muted" aria-hidden />
        <input
          role="combobox"
          aria-label="Site or view"
          aria-autocomplete="list"
          aria-expanded={matches.length > 0}
          aria-controls={listId}
          aria-activedescendant={matches.length > 0 ? `${listId}-${active}` : undefined}
          autoComplete="off"
          spellCheck={false}
          maxLength={100}
          placeholder="Go to a site or view"
          value={search}
          onChange={({ target }) => {
            setSearch(target.value);
            setActive(0);
          }}
          onKeyDown={onKeyDown}
          className="h-12 w-full text-base outline-none placeholder:text-muted"
        />
      </div>
      <ul
        id={listId}
        role="listbox"
        aria-label="Sites and views"
        tabIndex={-1}
        hidden={matches.length === 0}
        className="max-h-[min(22rem,55vh)] scroll-py-1.5 overflow-y-auto p-1.5"
      >
        {matches.map((destination, index) => (
          <li
            key={destination.href}
            id={`${listId}-${index}`}
            ref={index === active ? reveal : undefined}
            role="option"
            aria-selected={index === active}
            onMouseMove={() => setActive(index)}
            onClick={() => go(destination)}
            className="flex cursor-pointer items-baseline justify-between gap-4 rounded-md px-2.5 py-2 aria-selected:bg-accent/12"
          >
            <span className="truncate font-medium">{destination.title}</span>{' '}
            <span className="max-w-1/2 shrink-0 truncate text-xs text-muted">{destination.place}</span>
          </li>
        ))}
      </ul>
      <p role="status" className={matches.length > 0 ? 'sr-only' : 'px-4 py-8 text-center text-muted'}>
        {matches.length > 0 ? plural(matches.length, 'result') : 'No site or view matches.'}
      </p>
      <p className="border-t px-4 py-2 text-xs text-muted max-sm:hidden">
        ↑ ↓ to choose · Enter to open · Esc to close
      </p>
    </dialog>
  );
}
