import type { ReactNode } from 'react';
import { MarkdownText } from '@/components/ui/markdown-text';
import type { ActionView } from '@/lib/traffic/actions/action';

/** Apart from its card, so that the Markdown is rendered on the server. */
export function ActionGuide({ action: { guide } }: { action: ActionView }): ReactNode {
  if (!guide) return null;
  return (
    <details>
      <summary className="link mb-1">How to do it</summary>
      <MarkdownText>{guide}</MarkdownText>
    </details>
  );
}
