import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';

export function VerdictBadge({ isIndexed }: { isIndexed: boolean | null }): ReactNode {
  if (isIndexed === null) return <Badge>Not checked</Badge>;
  return isIndexed ? <Badge tone="good">Indexed</Badge> : <Badge tone="warn">Not indexed</Badge>;
}
