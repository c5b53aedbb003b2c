import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { remarkLabels, type BriefingItem, type Remark, type Segment } from '@/lib/advice/pure/briefing/briefing';
import { evidencePath } from '@/lib/advice/pure/briefing/evidence-path';
import type { Priority } from '@/lib/advice/pure/findings/finding';

export interface BriefingPlace {
  siteId: string;
  snapshotId: string;
}

/** Briefing text, in which every figure links to its rows. Without a place, as on a shared report, it only stands out. */
export function Passage({ segments, siteId, snapshotId }: Partial<BriefingPlace> & { segments: Segment[] }): ReactNode {
  return segments.map(({ text, evidence }, index) =>
    evidence && siteId && snapshotId ? (
      <Link
        key={index}
        href={evidencePath(siteId, snapshotId, evidence)}
        title="Show the rows behind this"
        className="font-medium text-ink underline decoration-accent/40 underline-offset-[3px] hover:text-accent hover:decoration-accent print:no-underline"
      >
        {text}
      </Link>
    ) : evidence ? (
      <span key={index} className="font-medium">
        {text}
      </span>
    ) : (
      text
    ),
  );
}

export function ClaudeRemark({ remark: { kind, text } }: { remark: Remark }): ReactNode {
  return (
    <p className="border-l-2 border-accent/50 pl-3">
      <span className="font-medium text-accent">{remarkLabels[kind]}: </span>
      {text}
    </p>
  );
}

const priorities: Record<Priority, { tone: Tone; meaning: string }> = {
  P0: { tone: 'bad', meaning: 'Act today' },
  P1: { tone: 'warn', meaning: 'This week' },
  P2: { tone: 'neutral', meaning: 'Keep an eye on it' },
};

export function PriorityBadge({ priority }: Pick<BriefingItem, 'priority'>): ReactNode {
  return (
    priority && (
      <Badge tone={priorities[priority].tone}>
        {priority} · {priorities[priority].meaning}
      </Badge>
    )
  );
}

export function WriterBadge({ writer, byline }: { writer: 'claude' | 'rules'; byline: string }): ReactNode {
  return (
    <Badge tone={writer === 'claude' ? 'accent' : 'neutral'} title={byline}>
      {writer === 'claude' ? 'With Claude’s comments' : 'Rule-written'}
    </Badge>
  );
}
