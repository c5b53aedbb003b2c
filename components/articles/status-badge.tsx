import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';
import type { CalendarEntry } from '@/lib/content/articles/get-calendar';
import type { ArticleStatus } from '@/lib/content/articles/schedule';

type Standing = Pick<CalendarEntry, 'status'> & { problem?: unknown };

const looks: Record<ArticleStatus, [label: string, tone: Tone]> = {
  writing: ['Writing', 'neutral'],
  brief: ['Brief', 'neutral'],
  draft: ['Draft', 'neutral'],
  needs_approval: ['Needs approval', 'warn'],
  scheduled: ['Scheduled', 'accent'],
  published: ['Published', 'good'],
};

export function lookOf({ status, problem }: Standing): [label: string, tone: Tone] {
  return problem ? ['Not sent', 'bad'] : looks[status];
}

export function StatusBadge(standing: Standing): ReactNode {
  const [label, tone] = lookOf(standing);
  return <Badge tone={tone}>{label}</Badge>;
}
