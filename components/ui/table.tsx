import type { ComponentProps, ReactNode } from 'react';

/** Scrolls sideways on a narrow screen, by keyboard too. */
export function Table({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto rounded-b-lg">
      <table aria-label={label} className="w-full text-[13px] [&_tr]:border-t">
        {children}
      </table>
    </div>
  );
}

type CellProps<Tag extends 'th' | 'td'> = ComponentProps<Tag> & { numeric?: boolean };

const cellClass = (numeric?: boolean): string =>
  `px-2.5 py-2 first:pl-4 last:pr-4 ${numeric ? 'text-right whitespace-nowrap' : 'text-left'}`;

export function HeadCell({ numeric, className = '', ...props }: CellProps<'th'>): ReactNode {
  return <th scope="col" className={`${cellClass(numeric)} text-xs font-medium text-muted ${className}`} {...props} />;
}

export function Cell({ numeric, className = '', ...props }: CellProps<'td'>): ReactNode {
  return <td className={`${cellClass(numeric)} ${className}`} {...props} />;
}
