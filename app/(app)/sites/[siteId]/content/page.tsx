import { Download, ScanSearch } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuditForm } from '@/components/content/audit-form';
import { AuditFigures, TallyCard } from '@/components/content/audit-overview';
import { ContentFrame } from '@/components/content/content-frame';
import { CrawlNotes } from '@/components/content/crawl-notes';
import { HealthSwitch } from '@/components/content/health-switch';
import { singleValues } from '@/components/report/address';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { LocalTime } from '@/components/ui/local-time';
import { formatPeriod } from '@/lib/analysis/format';
import { load, tryLoad, viewerCan } from '@/lib/accounts/sign-in/session';
import { getAudit } from '@/lib/health/audit/get-audit';
import { listJobs } from '@/lib/platform/queue/get-job';
import { getSite, type SiteView } from '@/lib/accounts/sites/get-site';
import type { SitePageProps } from '../page-props';
import { AuditFindings } from './audit-findings';

export const metadata: Metadata = { title: 'Site audit' };

async function StartAudit({ site, isFirst }: { site: SiteView; isFirst: boolean }): Promise<ReactNode> {
  if (site.isSample || !(await viewerCan('write'))) return null;
  const [job] = (await load(listJobs, { siteId: site.id, kind: 'audit', limit: 1 })).data;
  return (
    <Card>
      <AuditForm
        siteId={site.id}
        siteUrl={site.url}
        isFirst={isFirst}
        openJobId={job && job.status !== 'done' ? job.id : null}
      />
    </Card>
  );
}

export default async function AuditPage({ params, searchParams }: SitePageProps): Promise<ReactNode> {
  const [{ siteId }, given] = await Promise.all([params, searchParams]);
  const [site, audit] = await Promise.all([load(getSite, { siteId }), tryLoad(getAudit, { siteId })]);
  if (audit instanceof Error) {
    return (
      <ContentFrame
        section=""
        description="Find what holds your pages back, starting where the most traffic is at stake."
      >
        <HealthSwitch siteId={siteId} path="" />
        <StartAudit site={site} isFirst />
        <Card>
          <EmptyState icon={<ScanSearch />} title="No audit yet">
            An audit reads your sitemaps and follows your links, obeying robots.txt, at a polite pace. It checks titles,
            descriptions, headings, images, canonicals, redirects, broken links, structured data and AI crawlers’
            access, and suggests internal links.
          </EmptyState>
        </Card>
      </ContentFrame>
    );
  }

  const address = { path: `/sites/${siteId}/content`, query: singleValues(given) };
  const description = (
    <>
      {site.isSample ? (
        'Example audit'
      ) : (
        <>
          Audit of {audit.startUrl} · <LocalTime moment={audit.finishedAt} />
        </>
      )}
      {audit.traffic && ` · Traffic is ${audit.traffic.metric} for ${formatPeriod(audit.traffic.period)}`}
    </>
  );
  const download = (
    <a href={`/api/v1/sites/${siteId}/audits/latest/download`} download className={buttonClass()}>
      <Download aria-hidden />
      Download CSV
    </a>
  );
  return (
    <ContentFrame section="" description={description} actions={download}>
      <HealthSwitch siteId={siteId} path="" />
      <StartAudit site={site} isFirst={false} />
      <CrawlNotes notes={audit.notes}>
        <AuditFigures audit={audit} />
        {audit.totals.problems > 0 && (
          <div className="grid items-start gap-5 lg:grid-cols-2">
            <TallyCard
              title="By problem"
              filter="check"
              address={address}
              rows={audit.checks.map((row) => ({ ...row, id: row.check, name: row.label }))}
            />
            <TallyCard title="By cluster" filter="cluster" address={address} rows={audit.clusters} />
          </div>
        )}
        <AuditFindings siteId={siteId} audit={audit} address={address} />
      </CrawlNotes>
    </ContentFrame>
  );
}
