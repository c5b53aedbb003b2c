import { FileText, Share2 } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AnalyzeNotice } from '@/components/analysis/analyze-notice';
import { SnapshotNotice } from '@/components/analysis/snapshot-notice';
import { BriefingActions } from '@/components/briefing/briefing-actions';
import { BriefingDocument } from '@/components/briefing/briefing-document';
import { WriterBadge } from '@/components/briefing/passage';
import { Can } from '@/components/client/viewer';
import { PdfLink } from '@/components/sharing/pdf-link';
import { PageBody } from '@/components/shell/page-body';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { PlanLimitNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { formatPeriod } from '@/lib/analysis/format';
import { load, viewerCan } from '@/lib/accounts/sign-in/session';
import { getLimitsReached } from '@/lib/accounts/billing/limits-reached';
import { getBriefing } from '@/lib/advice/briefings/get-briefing';
import { settings } from '@/lib/platform/settings';
import { getSite } from '@/lib/accounts/sites/get-site';
import { listSnapshots } from '@/lib/traffic/reports/get-snapshot';
import type { SitePageProps } from '../page-props';

export const metadata: Metadata = { title: 'Briefing' };

export default async function BriefingPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, { snapshot: snapshotId = 'latest' }] = await Promise.all([params, searchParams]);
  const [site, snapshots] = await Promise.all([load(getSite, { siteId }), load(listSnapshots, { siteId, limit: 1 })]);
  if (snapshots.data.length === 0 && snapshotId === 'latest') {
    return (
      <PageBody narrow>
        <EmptyState
          icon={<FileText />}
          title="No briefing yet"
          actions={
            <ButtonLink variant="primary" href={`/sites/${siteId}`}>
              Go to the dashboard
            </ButtonLink>
          }
        >
          Each analysis comes with a briefing on what changed and what to do about it. Start one from the dashboard.
        </EmptyState>
      </PageBody>
    );
  }

  const briefing = await load(getBriefing, { siteId, snapshotId });
  const { snapshot, fallbackReason } = briefing;
  const path = `/sites/${siteId}/briefing`;
  const mayRetry = fallbackReason && snapshot.isLatest && !snapshot.isOutdated && settings().ANTHROPIC_API_KEY;
  const reason = `Rules wrote this briefing, because ${fallbackReason}.`;
  const noCredits = mayRetry && (await viewerCan('write')) && (await load(getLimitsReached, {})).credits;
  return (
    <PageBody narrow>
      <PageHeader
        title={`Briefing for ${site.name}`}
        description={
          <span className="flex flex-wrap items-center gap-2">
            {formatPeriod(briefing)} <WriterBadge {...briefing} />
          </span>
        }
        actions={
          <>
            <BriefingActions markdown={briefing.markdown} />
            <PdfLink href={`/api/v1/sites/${siteId}/snapshots/${snapshot.id}/pdf`} />
            <Can>
              <ButtonLink href={`${path}/share?snapshot=${snapshot.id}`}>
                <Share2 aria-hidden /> Share
              </ButtonLink>
            </Can>
          </>
        }
      />
      <div className="grid gap-2 empty:hidden print:hidden">
        <SnapshotNotice siteId={siteId} snapshot={snapshot} path={path} />
        {noCredits ? (
          <PlanLimitNotice refusal={noCredits}>{reason}</PlanLimitNotice>
        ) : mayRetry ? (
          <AnalyzeNotice siteId={siteId} label="Try Claude again" destination={path}>
            {reason}
          </AnalyzeNotice>
        ) : (
          fallbackReason && <p className="text-[13px] text-muted">{reason}</p>
        )}
      </div>
      <BriefingDocument briefing={briefing} place={{ siteId, snapshotId: snapshot.id }} />
    </PageBody>
  );
}
