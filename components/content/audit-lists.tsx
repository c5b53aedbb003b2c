import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { AddToBoard } from '@/components/actions/add-to-board';
import { hrefOf, type Address } from '@/components/report/address';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { formatCount, plural } from '@/lib/analysis/format';
import type { UncheckedPage } from '@/lib/health/audit/build-audit';
import type { Problem } from '@/lib/health/audit/list-problems';
import type { LinkSuggestion } from '@/lib/health/audit/suggest-links';
import { PageLink } from './page-link';
import { PriorityBadge } from './suggestion-list';

const rowClass = 'border-t px-4 py-3 text-[13px]';

function Stake({ traffic, metric }: { traffic: number | null; metric?: string }): ReactNode {
  return traffic === null ? null : (
    <span className="ml-auto whitespace-nowrap text-muted tabular-nums">
      {formatCount(traffic)} {metric}
    </span>
  );
}

interface ProblemListProps {
  siteId: string;
  problems: Problem[];
  metric?: string;
  address: Address;
}

/** Each page once, with its problems under it. A cause that many pages share stands alone, and leads to them. */
export function ProblemList({ siteId, problems, metric, address }: ProblemListProps): ReactNode {
  return (
    <ol aria-label="Problems">
      {[...Map.groupBy(problems, ({ id, url, pageCount }) => (pageCount > 1 ? id : url))].map(([key, own]) => (
        <li key={key} className={`grid gap-2 ${rowClass}`}>
          <h3 className="flex flex-wrap items-center gap-2 font-medium">
            {own[0]!.pageCount > 1 ? (
              <Link href={`${hrefOf(address, { problem: key, cursor: undefined })}#findings`} className="link">
                {plural(own[0]!.pageCount, 'page')}, one cause
              </Link>
            ) : (
              <PageLink url={key} />
            )}
            {own[0]!.clusters.slice(0, 3).map(({ id, name }) => (
              <span key={id} className="max-w-48 truncate font-normal text-muted">
                {name}
              </span>
            ))}
            <Stake traffic={own[0]!.traffic} metric={metric} />
          </h3>
          {own.map(({ id, severity, label, evidence, fix }) => (
            <div
              key={id}
              className="grid grid-cols-[3.75rem_1fr] justify-items-start gap-x-2 gap-y-0.5 wrap-anywhere lg:grid-cols-[3.75rem_3fr_2fr]"
            >
              <PriorityBadge priority={severity} />
              <p className="lg:pr-4">
                <strong className="font-medium">{label}.</strong> {evidence}
              </p>
              <p className="text-muted max-lg:col-start-2">
                {fix} <AddToBoard siteId={siteId} work={{ problemId: id }} />
              </p>
            </div>
          ))}
        </li>
      ))}
    </ol>
  );
}

const reasons: Record<UncheckedPage['reason'], string> = {
  needs_javascript: 'Needs JavaScript',
  refused: 'Refused us',
  challenge: 'Bot check',
  robots: 'robots.txt',
  unreachable: 'No answer',
  too_large: 'Too large',
  left_site: 'Leaves the site',
};

export function UncheckedList({ pages, metric }: { pages: UncheckedPage[]; metric?: string }): ReactNode {
  return (
    <ul aria-label="Could not check">
      {pages.map(({ url, reason, detail, traffic }) => (
        <li key={url} className={rowClass}>
          <p className="flex flex-wrap items-center gap-2 font-medium">
            <PageLink url={url} />
            <Badge>{reasons[reason]}</Badge>
            <Stake traffic={traffic} metric={metric} />
          </p>
          <p className="mt-1 text-muted wrap-anywhere">{detail}</p>
        </li>
      ))}
    </ul>
  );
}

/** An audit of an earlier release may name words that its sentence does not have. */
function Sentence({ context, anchor }: Pick<LinkSuggestion, 'context' | 'anchor'>): ReactNode {
  const at = context.indexOf(anchor);
  if (at < 0) return context;
  return (
    <>
      {context.slice(0, at)}
      <mark className="rounded-sm bg-accent/15 px-0.5 font-medium text-inherit">{anchor}</mark>
      {context.slice(at + anchor.length)}
    </>
  );
}

export function LinkList({ links }: { links: LinkSuggestion[] }): ReactNode {
  return (
    <ul aria-label="Internal links to add">
      {links.map(({ from, to, anchor, context, linksToday }) => (
        <li key={`${from} ${to}`} className={rowClass}>
          <p className="flex flex-wrap items-center gap-x-2 font-medium">
            <PageLink url={from} />
            <ArrowRight className="size-3.5 text-muted" role="img" aria-label="should link to" />
            <PageLink url={to} />
            <span className="ml-auto font-normal text-muted">
              {plural(linksToday, 'link')} from other pages’ text today
            </span>
          </p>
          <p className="mt-1 text-muted wrap-anywhere">
            “<Sentence context={context} anchor={anchor} />”
          </p>
        </li>
      ))}
    </ul>
  );
}
