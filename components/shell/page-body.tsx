import type { ReactNode } from 'react';

export function PageBody({ narrow, children }: { narrow?: boolean; children: ReactNode }): ReactNode {
  return (
    <main
      id="content"
      className={`mx-auto grid grid-cols-1 gap-5 px-4 pt-6 pb-16 sm:px-6 ${narrow ? 'max-w-3xl' : 'max-w-7xl'}`}
    >
      {children}
    </main>
  );
}
