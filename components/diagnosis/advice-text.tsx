import type { ReactNode } from 'react';
import { ActionText } from '@/components/briefing/action-text';
import type { Advice } from '@/lib/advice/opportunities/list-page-opportunities';

export function AdviceText({
  advice: { summary, action, link },
  isMuted = true,
}: {
  advice: Advice;
  isMuted?: boolean;
}): ReactNode {
  return (
    <>
      <p className={isMuted ? 'text-muted' : undefined}>{summary}</p>
      {action && (
        <p>
          <ActionText item={{ action: [{ text: action }], link: link ?? undefined }} />
        </p>
      )}
    </>
  );
}
