import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';
import { Notice } from '@/components/ui/notice';
import type { Suggestion } from '@/lib/content/source/suggestion';

const priorities: Record<Suggestion['priority'], { tone: Tone; label: string }> = {
  high: { tone: 'bad', label: 'High' },
  medium: { tone: 'warn', label: 'Medium' },
  low: { tone: 'neutral', label: 'Low' },
};

export function PriorityBadge({ priority }: Pick<Suggestion, 'priority'>): ReactNode {
  return <Badge tone={priorities[priority].tone}>{priorities[priority].label}</Badge>;
}

/** Shows what stands between backticks as code. */
function WithCode({ text }: { text: string }): ReactNode {
  return text.split('`').map((part, at) =>
    at % 2 === 0 ? (
      part
    ) : (
      <code key={at} className="rounded bg-sunken px-1 text-xs text-ink">
        {part}
      </code>
    ),
  );
}

export function SuggestionList({ suggestions }: { suggestions: Suggestion[] }): ReactNode {
  if (suggestions.length === 0) return <Notice tone="good">Nothing to improve.</Notice>;
  return (
    <ol aria-label="Suggestions" className="grid gap-3">
      {suggestions.map(({ priority, category, issue, fix }) => (
        <li key={issue} className="grid grid-cols-[4rem_1fr] items-start justify-items-start gap-2">
          <PriorityBadge priority={priority} />
          <div className="min-w-0 wrap-anywhere">
            <p className="font-medium">
              {issue} <span className="text-xs font-normal whitespace-nowrap text-muted">{category}</span>
            </p>
            <p className="text-[13px] leading-relaxed text-muted">
              <WithCode text={fix} />
            </p>
          </div>
        </li>
      ))}
    </ol>
  );
}
