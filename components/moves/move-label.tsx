import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PageMove } from '@/lib/traffic/moves/addresses';

export function MoveLabel({ from, to }: PageMove): ReactNode {
  return (
    <span className="flex min-w-0 flex-wrap items-center gap-x-2 text-[13px] wrap-anywhere">
      <span className="text-muted">{from}</span>
      <ArrowRight className="size-3.5 shrink-0 text-muted" role="img" aria-label="to" />
      <span>{to}</span>
    </span>
  );
}
