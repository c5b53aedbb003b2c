import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { stepsOf, type BriefingItem } from '@/lib/advice/pure/briefing/briefing';
import { evidencePath } from '@/lib/advice/pure/briefing/evidence-path';
import type { BriefingPassages } from '@/lib/advice/briefings/get-briefing';
import { ActionText } from './action-text';
import { PriorityBadge, WriterBadge } from './passage';
import { Verdict } from './verdict';

const SHOWN = 3;

/** For a briefing that was stored without its steps: red flags first, then the lead of each other section. */
function nextSteps(items: BriefingItem[]): BriefingItem[] {
  const actionable = items.filter((item) => item.action);
  const leading = actionable.filter((item, index) => item.section !== actionable[index - 1]?.section);
  const flags = actionable.filter((item) => item.priority);
  return [...new Set([...flags, ...leading, ...actionable])].slice(0, SHOWN);
}

export function BriefingDigest({
  briefing,
  siteId,
  href,
}: {
  briefing: BriefingPassages;
  siteId: string;
  href: string;
}): ReactNode {
  const place = { siteId, snapshotId: briefing.snapshot.id };
  const steps = briefing.opening ? stepsOf(briefing) : nextSteps(briefing.items);
  return (
    <section aria-label="Briefing" className="rounded-lg border bg-surface">
      <div className="grid gap-2 p-4">
        <div className="flex flex-wrap items-center gap-2">
          <h2 className="font-semibold">What changed, and what to do</h2>
          <WriterBadge {...briefing} />
          <Link href={href} className="text-[13px] link sm:ml-auto">
            Read the full briefing
          </Link>
        </div>
        <Verdict briefing={briefing} place={place} />
      </div>
      {steps.length > 0 && (
        <ol className="grid divide-y border-t md:auto-cols-fr md:grid-flow-col md:divide-x md:divide-y-0">
          {steps.map((item) => (
            <li key={item.findingId} className="grid content-start justify-items-start gap-1.5 p-4 wrap-anywhere">
              {item.priority ? (
                <PriorityBadge {...item} />
              ) : (
                <Badge tone={item.section === 'opportunities' ? 'good' : 'accent'}>
                  {item.section === 'opportunities' ? 'Opportunity' : 'Worth knowing'}
                </Badge>
              )}
              <h3 className="font-medium">
                <Link
                  href={evidencePath(siteId, place.snapshotId, item.evidence)}
                  className="hover:text-accent hover:underline"
                >
                  {item.title}
                </Link>
              </h3>
              <p className="text-[13px] leading-relaxed">
                <ActionText item={item} place={place} />
              </p>
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}
