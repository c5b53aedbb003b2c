import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import type { BriefingItem, Segment } from '@/lib/advice/pure/briefing/briefing';
import { evidencePath } from '@/lib/advice/pure/briefing/evidence-path';
import type { BriefingPassages } from '@/lib/advice/briefings/get-briefing';
import { Passage, PriorityBadge, WriterBadge } from './passage';

const SHOWN = 3;

/** Red flags first; then the lead of each other section, so that the steps are not all of one kind. */
function nextSteps(items: BriefingItem[]): BriefingItem[] {
  const actionable = items.filter((item) => item.action);
  const leading = actionable.filter((item, index) => item.section !== actionable[index - 1]?.section);
  const flags = actionable.filter((item) => item.priority);
  return [...new Set([...flags, ...leading, ...actionable])].slice(0, SHOWN);
}

function firstSentence(body: Segment[]): Segment[] {
  const last = body.findIndex(({ text, evidence }) => !evidence && /\.(\s|$)/.test(text));
  return last < 0 ? body : [...body.slice(0, last), { text: body[last]!.text.replace(/\.\s.*/s, '.') }];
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
  const steps = nextSteps(briefing.items);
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
        <p className="max-w-4xl text-[15px] leading-relaxed wrap-anywhere">
          <Passage segments={briefing.summary} {...place} />
        </p>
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
              <p className="text-[13px] leading-relaxed text-muted">
                <Passage segments={firstSentence(item.body)} {...place} />
              </p>
              <p className="text-[13px] leading-relaxed">
                <Passage segments={item.action ?? []} {...place} />
              </p>
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}
