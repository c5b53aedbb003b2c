import type { ReactNode } from 'react';
import { AddToBoard } from '@/components/actions/add-to-board';
import { sinceTitle, stepsOf, STEPS_TITLE, type BriefingItem } from '@/lib/advice/pure/briefing/briefing';
import { sectionTitles } from '@/lib/advice/pure/findings/finding';
import type { BriefingText } from '@/lib/advice/briefings/get-briefing';
import { ActionText } from './action-text';
import { ClaudeRemark, Passage, PriorityBadge, type BriefingPlace } from './passage';
import { Verdict } from './verdict';

const headingClass = 'text-xs font-semibold tracking-wide text-muted uppercase';

/** The reader of a shared report cannot open the site's Search Console. */
const shownTo = (place: BriefingPlace | undefined, item: BriefingItem): BriefingItem =>
  place ? item : { ...item, link: undefined };

function FindingText({ item, place }: { item: BriefingItem; place?: BriefingPlace }): ReactNode {
  return (
    <div id={item.findingId} className="grid scroll-mt-20 break-inside-avoid gap-1.5">
      <h3 className="flex flex-wrap items-center gap-x-2 text-[15px] font-semibold">
        <PriorityBadge {...item} />
        {item.title}
      </h3>
      <p>
        <Passage segments={item.body} {...place} />
      </p>
      {item.details && (
        <ul className="grid list-disc gap-0.5 pl-4 text-[13px] marker:text-muted">
          {item.details.map((detail, index) => (
            <li key={index}>
              <Passage segments={detail} {...place} />
            </li>
          ))}
        </ul>
      )}
      {item.action && (
        <p className="rounded-md bg-sunken px-3 py-2">
          <strong className="font-semibold">What to do: </strong>
          <ActionText item={shownTo(place, item)} place={place} />{' '}
          {place && (
            <AddToBoard siteId={place.siteId} work={{ snapshotId: place.snapshotId, findingId: item.findingId }} />
          )}
        </p>
      )}
      {item.remarks?.map((remark, index) => (
        <ClaudeRemark key={index} remark={remark} />
      ))}
    </div>
  );
}

export function BriefingDocument({ briefing, place }: { briefing: BriefingText; place?: BriefingPlace }): ReactNode {
  const [steps, since] = [stepsOf(briefing), briefing.opening?.since];
  return (
    <article className="grid gap-6 rounded-lg border bg-surface p-5 leading-relaxed wrap-anywhere sm:p-8 print:border-0 print:p-0">
      <Verdict briefing={briefing} place={place} />
      {steps.length > 0 && (
        <section className="grid gap-2">
          <h2 className={headingClass}>{STEPS_TITLE}</h2>
          <ol className="grid list-decimal gap-2 pl-5 marker:font-semibold marker:text-accent">
            {steps.map((item) => (
              <li key={item.findingId} className="pl-1">
                <ActionText item={shownTo(place, item)} place={place} />{' '}
                <a href={`#${item.findingId}`} className="text-muted underline underline-offset-2 print:hidden">
                  Why?
                </a>
              </li>
            ))}
          </ol>
        </section>
      )}
      {since && (
        <section className="grid gap-2">
          <h2 className={headingClass}>{sinceTitle(since)}</h2>
          <ul className="grid list-disc gap-0.5 pl-4 text-[13px] marker:text-muted">
            {since.lines.map((line, index) => (
              <li key={index}>{line}</li>
            ))}
          </ul>
        </section>
      )}
      {[...Map.groupBy(briefing.items, (item) => item.section)].map(([section, items]) => (
        <section key={section} className="grid gap-5 border-t pt-5">
          <h2 className={headingClass}>{sectionTitles[section]}</h2>
          {items.map((item) => (
            <FindingText key={item.findingId} item={item} place={place} />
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
