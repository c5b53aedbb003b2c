'use client';

import { useRouter } from 'next/navigation';
import { createContext, use, type MouseEvent, type ReactNode } from 'react';
import { useBrowserValue } from '@/components/client/use-browser-value';
import { toneClasses } from './change';

/** A cell's figure, then the change, that change's tone, and what the figure was. One string is quickest to send. */
export type FigureCell = `${string}|${string}|${keyof typeof toneClasses}|${string}` | `${string}|`;

export interface BodyRow {
  key: string;
  label: ReactNode;
  action?: ReactNode;
  href?: string;
  /** The bar behind the label, in percent. */
  bar: number;
  pages?: string;
  isTotal?: boolean;
  cells: (FigureCell | { figure: string; href?: string })[];
}

interface Props {
  rows: BodyRow[];
  /** For each cell, what its link adds to the row's address. */
  linkEndings: string[];
  showTrend?: boolean;
  children?: ReactNode;
}

/** By the key of the row. They come after the page. */
export const Sparklines = createContext<Record<string, ReactNode>>({});

// A row's figures lead where its label does, so the keyboard stops only once a row.
const linked = (figure: string, href?: string): ReactNode =>
  href ? (
    <a href={href} tabIndex={-1}>
      {figure}
    </a>
  ) : (
    figure
  );

/**
 * A table has hundreds of cells. They are sent as data and drawn with plain links and few classes (see `figures` in
 * globals.css), since a server component and a `Link` for each took most of the dashboard's time. The figures' links
 * would be a quarter of the page's bytes, so the browser adds them.
 */
export function FiguresBody({ rows, linkEndings, showTrend, children }: Props): ReactNode {
  const sparklines = use(Sparklines);
  const router = useRouter();
  const isHydrated = useBrowserValue(() => true, false);
  function follow(event: MouseEvent): void {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    if (!href || event.defaultPrevented || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    router.push(href);
  }
  return (
    <tbody onClick={follow}>
      {rows.map(({ key, label, action, href, bar, pages, isTotal, cells }) => (
        <tr key={key} className={isTotal ? 'figures bg-sunken/60 font-semibold' : 'figures hover:bg-sunken/50'}>
          <th scope="row" className={`${pages === undefined ? 'w-2/5' : 'w-1/4'} ${isTotal ? '' : 'font-medium'}`}>
            {action}
            <div style={{ backgroundSize: `${bar}% 100%` }}>{href ? <a href={href}>{label}</a> : label}</div>
          </th>
          {showTrend && <td className="*:w-20">{sparklines[key]}</td>}
          {pages !== undefined && <td className="text-muted">{pages}</td>}
          {cells.map((cell, column) => {
            if (typeof cell !== 'string') return <td key={column}>{linked(cell.figure, cell.href)}</td>;
            const [figure = '', change, tone, was] = cell.split('|');
            return (
              <td key={column}>
                {linked(figure, isHydrated && href ? href + linkEndings[column] : undefined)}
                {change && (
                  <small
                    title={isHydrated ? `Was ${was}` : undefined}
                    className={toneClasses[tone as keyof typeof toneClasses]}
                  >
                    {change}
                  </small>
                )}
              </td>
            );
          })}
        </tr>
      ))}
      {children}
    </tbody>
  );
}
