import type { ReactNode } from 'react';
import { PriorityBadge } from '@/components/content/suggestion-list';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { formatCount, formatDate, formatPeriod, listOf, plural } from '@/lib/analysis/format';
import type { PageProfile } from '@/lib/advice/page/get-page-profile';
import { engineLabel } from '@/lib/visibility/pure/labels';
import { ProfileLink, type LinkedSite } from './profile-link';

export interface ProfileProps {
  site: LinkedSite;
  profile: PageProfile;
}

const LINKS_OPEN = 5;

function Task({ priority, children }: { priority: 'high' | 'medium' | 'low'; children: ReactNode }): ReactNode {
  return (
    <li className="grid grid-cols-[4rem_1fr] items-start justify-items-start gap-2 border-t px-4 py-2.5 text-[13px]">
      <PriorityBadge priority={priority} />
      <div className="min-w-0 wrap-anywhere">{children}</div>
    </li>
  );
}

export function ActionsCard({ site, profile: { actions } }: ProfileProps): ReactNode {
  if (actions.length === 0) return null;
  return (
    <Card title="Open actions" flush>
      <ul>
        {actions.map(({ id, title, priority, status }) => (
          <Task key={id} priority={priority}>
            <Link href={`/sites/${site.id}/actions`} className="font-medium hover:text-accent">
              {title}
            </Link>{' '}
            {status === 'in_progress' && <Badge tone="accent">In progress</Badge>}
          </Task>
        ))}
      </ul>
    </Card>
  );
}

export function ProblemsCard({ profile: { audit } }: Pick<ProfileProps, 'profile'>): ReactNode {
  if (!audit) return null;
  const none = audit.outcome === 'page' ? 'It found none on this page.' : 'It did not read a page at this address.';
  return (
    <Card
      title="Audit problems"
      description={`From the audit of ${formatDate(audit.auditedAt)}. ${audit.problems.length > 0 ? '' : none}`}
      flush
    >
      <ul className="empty:h-1">
        {audit.problems.map(({ label, severity, evidence, fix }, at) => (
          <Task key={at} priority={severity}>
            <p className="font-medium">{label}</p>
            <p className="text-muted">{evidence}</p>
            <p className="text-muted">{fix}</p>
          </Task>
        ))}
      </ul>
    </Card>
  );
}

export function LinksInCard({ site, profile: { linksIn, audit } }: ProfileProps): ReactNode {
  if (!linksIn) return null;
  const { count, inContent, pages } = linksIn;
  const counted =
    count > 0
      ? `From ${plural(count, 'page')}, ${formatCount(inContent)} of them in their text.`
      : 'No page that the audit read links here.';
  const depth = audit?.clickDepth ? ` It is ${plural(audit.clickDepth, 'click')} from the start page.` : '';
  const list = (some: typeof pages): ReactNode => (
    <ul className="text-[13px] empty:h-1">
      {some.map(({ url, isInContent }) => (
        <li key={url} className="flex items-center justify-between gap-3 border-t px-4 py-2">
          <ProfileLink site={site} url={url} />
          {!isInContent && <Badge>Menu or footer</Badge>}
        </li>
      ))}
    </ul>
  );
  return (
    <Card title="Links in" description={counted + depth} flush>
      {list(pages.slice(0, LINKS_OPEN))}
      {pages.length > LINKS_OPEN && (
        <details>
          <summary className="border-t px-4 py-2 text-[13px] text-muted hover:text-ink">
            {formatCount(pages.length - LINKS_OPEN)} more
          </summary>
          {list(pages.slice(LINKS_OPEN))}
        </details>
      )}
    </Card>
  );
}

export function CitationsCard({ site, profile: { aiCitations: cited } }: ProfileProps): ReactNode {
  if (!cited) return null;
  const share = `${cited.citations > 0 ? formatCount(cited.citations) : 'none'} of ${plural(cited.answers, 'answer')}`;
  return (
    <Card title="AI citations" description={`Cited in ${share} in ${formatPeriod(cited)}.`} flush>
      <ul className="text-[13px] empty:h-1">
        {cited.prompts.map(({ id, content, citations, engines }) => (
          <li key={id} className="flex justify-between gap-3 border-t px-4 py-2">
            <div className="min-w-0 wrap-anywhere">
              <Link href={`/sites/${site.id}/visibility/prompts/${id}`} className="hover:text-accent">
                {content}
              </Link>
              <p className="text-xs text-muted">{listOf(engines.map(engineLabel))}</p>
            </div>
            <span className="tabular-nums">{formatCount(citations)}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
