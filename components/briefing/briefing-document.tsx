import type { ReactNode } from 'react';
import { sectionTitles } from '@/lib/advice/pure/findings/finding';
import type { BriefingText } from '@/lib/advice/briefings/get-briefing';
import { Passage, PriorityBadge, type BriefingPlace } from './passage';

const headingClass = 'text-xs font-semibold tracking-wide text-muted uppercase';

export function BriefingDocument({ briefing, place }: { briefing: BriefingText; place?: BriefingPlace }): ReactNode {
  return (
    <article className="grid gap-6 rounded-lg border bg-surface p-5 leading-relaxed wrap-anywhere sm:p-8 print:border-0 print:p-0">
      {briefing.summary.length > 0 && (
        <p className="text-base leading-relaxed">
          <Passage segments={briefing.summary} {...place} />
        </p>
      )}
      {[...Map.groupBy(briefing.items, (item) => item.section)].map(([section, items]) => (
        <section key={section} className="grid gap-4 not-first:border-t not-first:pt-5">
          <h2 className={headingClass}>{sectionTitles[section]}</h2>
          {items.map((item) => (
            <div key={item.findingId} className="grid break-inside-avoid gap-1">
              <h3 className="flex flex-wrap items-center gap-x-2 text-[15px] font-semibold">
                <PriorityBadge {...item} />
                {item.title}
              </h3>
              <p>
                <Passage segments={item.body} {...place} />
              </p>
              {item.action && (
                <p className="mt-1 rounded-md bg-sunken px-3 py-2">
                  <strong className="font-semibold">What to do: </strong>
                  <Passage segments={item.action} {...place} />
                </p>
              )}
            </div>
          ))}
        </section>
      ))}
      {briefing.notes.length > 0 && (
        <section className="grid gap-2 border-t pt-5">
          <h2 className={headingClass}>About the data</h2>
          <ul className="grid list-disc gap-1 pl-4 text-[13px] text-muted">
            {briefing.notes.map(({ message }) => (
              <li key={message}>{message}</li>
            ))}
          </ul>
        </section>
      )}
      <p className="border-t pt-4 text-xs text-muted">{briefing.byline}</p>
    </article>
  );
}
