import type { ReactNode } from 'react';
import { formatSigned } from '@/lib/analysis/format';

export function SignedClicks({ value }: { value: number }): ReactNode {
  const rounded = Math.round(value);
  return (
    <span className={`tabular-nums ${rounded === 0 ? 'text-muted' : rounded > 0 ? 'text-good' : 'text-bad'}`}>
      {formatSigned(rounded)}
    </span>
  );
}
