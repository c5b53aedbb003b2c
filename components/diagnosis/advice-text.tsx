import type { ReactNode } from 'react';
import { ActionText } from '@/components/briefing/action-text';
import type { Advice } from '@/lib/advice/opportunities/list-page-opportunities';

export function AdviceText({ advice: { summary, action, link } }: { advice: Advice }): ReactNode {
  return (
    <>
      <p className="text-muted">{summary}</p>
      {action && (
        <p>
          <ActionText item={{ action: [{ text: action }], link: link ?? undefined }} />
        </p>
      )}
    </>
  );
}
