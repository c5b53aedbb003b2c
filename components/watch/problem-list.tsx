import type { ReactNode } from 'react';
import { PriorityBadge } from '@/components/briefing/passage';
import { Can } from '@/components/client/viewer';
import { Badge } from '@/components/ui/badge';
import { formatCount, formatDate } from '@/lib/analysis/format';
import { problemLabels, verdictWords, type PageProblem } from '@/lib/health/pure/watch/problems';
import { ProfileLink, type LinkedSite } from '@/components/page-profile/profile-link';
import { MarkProblems } from './watch-controls';

function ProblemRow({ site, problem }: { site: LinkedSite; problem: PageProblem }): ReactNode {
  const { id, url, kind, cause, since, lastFineAt, traffic, metric, priority, isIntended } = problem;
  const action = isIntended ? 'Flag it again' : 'This is meant';
  const verdict = verdictWords(problem);
  return (
    <li className="flex flex-wrap items-start justify-between gap-x-4 gap-y-1 px-4 py-3">
      <div className="grid min-w-0 flex-1 basis-64 gap-1 wrap-anywhere">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
          {isIntended ? <Badge>Meant</Badge> : <PriorityBadge priority={priority} />}
          <ProfileLink site={site} url={url} />
          <span>{problemLabels[kind]}</span>
        </p>
        <code className="justify-self-start rounded bg-sunken px-1.5 py-0.5 text-xs">{cause}</code>
        <p className="text-[13px] text-muted">
          {lastFineAt ? 'Since' : 'Already so at the first reading, on'} {formatDate(since.slice(0, 10))}.{' '}
          {metric && `It had about ${formatCount(traffic)} ${metric} a month.`}
        </p>
        {verdict && <p className="text-[13px]">{verdict}</p>}
      </div>
      {priority && (
        <Can>
          <MarkProblems siteId={site.id} problemIds={[id]} isIntended={!isIntended} label={`${action}: ${url}`}>
            {action}
          </MarkProblems>
        </Can>
      )}
    </li>
  );
}

export function ProblemList({ site, problems }: { site: LinkedSite; problems: PageProblem[] }): ReactNode {
  return (
    <ul className="divide-y border-t">
      {problems.map((problem) => (
        <ProblemRow key={problem.id} site={site} problem={problem} />
      ))}
    </ul>
  );
}
