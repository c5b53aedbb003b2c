import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { BriefingItem } from '@/lib/advice/pure/briefing/briefing';
import { Passage, type BriefingPlace } from './passage';

export function ActionText({
  item: { action, link },
  place,
}: {
  item: Pick<BriefingItem, 'action' | 'link'>;
  place?: BriefingPlace;
}): ReactNode {
  return (
    <>
      <Passage segments={action ?? []} {...place} />{' '}
      {link && (
        <a href={link.url} target="_blank" rel="noreferrer" className="link print:hidden">
          {link.label}
          <ExternalLink className="mb-0.5 ml-1 inline size-3.5" aria-hidden />
        </a>
      )}
    </>
  );
}
