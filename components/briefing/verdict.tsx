import { Fragment, type ReactNode } from 'react';
import type { BriefingContent } from '@/lib/advice/pure/briefing/briefing';
import { ClaudeRemark, Passage, type BriefingPlace } from './passage';

/** How things stand, and what Claude puts first. */
export function Verdict({ briefing, place }: { briefing: BriefingContent; place?: BriefingPlace }): ReactNode {
  return (
    <div className="grid max-w-4xl gap-2 leading-relaxed wrap-anywhere empty:hidden">
      {briefing.summary.length > 0 && (
        <p className="text-[15px]">
          <Passage segments={briefing.summary} {...place} />
        </p>
      )}
      {briefing.opening?.highlights.map(({ statement, remark }, index) => (
        <Fragment key={index}>
          {statement.length > 0 && (
            <p>
              <Passage segments={statement} {...place} />
            </p>
          )}
          {remark && <ClaudeRemark remark={remark} />}
        </Fragment>
      ))}
    </div>
  );
}
