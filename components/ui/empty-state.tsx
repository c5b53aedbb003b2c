import type { ReactNode } from 'react';

interface Props {
  icon?: ReactNode;
  title: string;
  children: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({ icon, title, children, actions }: Props): ReactNode {
  return (
    <div className="mx-auto grid max-w-md justify-items-center gap-2 px-4 py-10 text-center">
      {icon && <div className="mb-1 rounded-lg bg-accent/10 p-2.5 text-accent [&>svg]:size-5">{icon}</div>}
      <h2 className="text-base font-semibold">{title}</h2>
      <p className="leading-relaxed text-muted">{children}</p>
      {actions && <div className="mt-3 flex w-full flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
