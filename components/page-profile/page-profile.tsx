import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { formatDate } from '@/lib/analysis/format';
import type { LatestReading } from '@/lib/advice/page/page-sightings';
import { ChangesCard } from './changes-card';
import { IndexCard } from './index-card';
import { ActionsCard, CitationsCard, LinksInCard, ProblemsCard, type ProfileProps } from './profile-cards';
import { SnippetCard } from './snippet-card';

function obstacleIn({ status, redirectsTo, blockedBy, noindex }: LatestReading): string | null {
  if (blockedBy) return `robots.txt kept Google from this page (${blockedBy})`;
  if (redirectsTo) return `this page redirected to ${redirectsTo}`;
  if (status !== null && status >= 400) return `this page answered with status ${status}`;
  return noindex && `this page asked not to be indexed (${noindex})`;
}

/** Above the figures, since it explains them or soon will. */
export function OutOfSearchNotice({ profile: { watch, indexStatus } }: Pick<ProfileProps, 'profile'>): ReactNode {
  const obstacle = watch && obstacleIn(watch);
  const isLeftOut = indexStatus?.isIndexed === false;
  if (!obstacle && !isLeftOut) return null;
  return (
    <Notice tone="warn">
      {obstacle && (
        <p>
          On {formatDate(watch.readAt)}, {obstacle}.
        </p>
      )}
      {isLeftOut && (
        <p>
          Not in Google’s index on {formatDate(indexStatus.checkedAt)}: {indexStatus.reason}.
        </p>
      )}
    </Notice>
  );
}

/** How the page stands today, whatever period the figures show. */
export function PageStanding({ site, profile }: ProfileProps): ReactNode {
  return (
    <div className="grid items-start gap-5 lg:grid-cols-2">
      <div className="grid min-w-0 gap-5">
        <IndexCard siteId={site.id} profile={profile} />
        <ChangesCard profile={profile} />
      </div>
      <div className="grid min-w-0 gap-5">
        <SnippetCard siteId={site.id} profile={profile} />
        <ActionsCard site={site} profile={profile} />
        <ProblemsCard profile={profile} />
      </div>
    </div>
  );
}

/** Who points to the page. */
export function PageReferences({ site, profile }: ProfileProps): ReactNode {
  const { linksIn, aiCitations } = profile;
  if (!linksIn && !aiCitations) return null;
  return (
    <div className={`grid items-start gap-5 ${linksIn && aiCitations ? 'lg:grid-cols-2' : ''}`}>
      <LinksInCard site={site} profile={profile} />
      <CitationsCard site={site} profile={profile} />
    </div>
  );
}
