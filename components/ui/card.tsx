import type { ReactNode } from 'react';

interface Props {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** For a table or list that runs to the card's edges. */
  flush?: boolean;
  id?: string;
  children: ReactNode;
}

export function Card({ title, description, actions, flush, id, children }: Props): ReactNode {
  return (
    <section id={id} aria-label={title} className="min-w-0 scroll-mt-4 rounded-lg border bg-surface">
      {title && (
        <header
          className={`flex flex-wrap items-start justify-between gap-x-4 gap-y-2 px-4 pt-4 ${flush ? 'pb-3' : ''}`}
        >
          <div className="min-w-0 flex-1 basis-48">
            <h2 className="font-semibold">{title}</h2>
            {description && <p className="mt-0.5 text-[13px] text-muted">{description}</p>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </header>
      )}
      <div className={flush ? '' : 'p-4'}>{children}</div>
    </section>
  );
}
