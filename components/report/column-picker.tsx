'use client';

import { Columns3 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useOptimistic, startTransition, type ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';
import { Menu, menuItemClass } from '@/components/ui/menu';

/** As long as a browser keeps a cookie. */
const KEPT_SECONDS = 400 * 86_400;

interface Props {
  cookie: string;
  /** A column that is `isKept` cannot be hidden just now. */
  columns: { name: string; label: string; isKept?: boolean }[];
  /** Those of other sites too, which this one may not have. */
  hidden: string[];
}

/** The choice is a cookie, so that the server draws the right columns at once and nothing moves. */
export function ColumnPicker({ cookie, columns, hidden: stored }: Props): ReactNode {
  const router = useRouter();
  const [hidden, setHidden] = useOptimistic(stored);
  function hide(names: string[]): void {
    remember(cookie, names);
    startTransition(() => {
      setHidden(names);
      router.refresh();
    });
  }
  return (
    <Menu
      label={
        <>
          <Columns3 aria-hidden />
          Columns
        </>
      }
      labelClass={`${buttonClass('quiet')} print:hidden`}
      panelClass="left-0 w-44 sm:right-0 sm:left-auto"
    >
      {columns.map(({ name, label, isKept }) => (
        <label key={name} className={menuItemClass}>
          <input
            type="checkbox"
            className="accent-accent"
            checked={isKept || !hidden.includes(name)}
            disabled={isKept}
            onChange={({ target }) => hide(target.checked ? hidden.filter((one) => one !== name) : [...hidden, name])}
          />
          {label}
        </label>
      ))}
      <button type="button" className={`${menuItemClass} text-muted`} onClick={() => hide([])}>
        Show all
      </button>
    </Menu>
  );
}

function remember(cookie: string, names: string[]): void {
  document.cookie = `${cookie}=${names.join('.')}; path=/; samesite=lax; max-age=${names.length > 0 ? KEPT_SECONDS : 0}`;
}
