import type { ReactNode } from 'react';
import { BriefingDocument } from '@/components/briefing/briefing-document';
import { Verdict } from '@/components/briefing/verdict';
import { QueryClusterTable } from '@/components/queries/query-cluster-table';
import { ClusterTable } from '@/components/report/cluster-table';
import { TrendPanel } from '@/components/report/trend-panel';
import type { Address } from '@/components/report/address';
import { PageHeader } from '@/components/ui/page-header';
import { formatDate, formatPeriod } from '@/lib/analysis/format';
import { comparisonText, pageMetrics } from '@/lib/analysis/report-columns';
import { packTrend } from '@/lib/analysis/trend-rows';
import type { ClientReport } from '@/lib/agency/sharing/client-report';
import { brandAccent, BrandMark } from './brand-mark';
import { PdfLink } from './pdf-link';

export function SharedReport({ content, address }: { content: ClientReport; address: Address }): ReactNode {
  const { brand, site, report, briefing, trend, analyzedAt } = content;
  return (
    <div style={brandAccent(brand.color)}>
      <header className="border-t-4 border-b bg-surface" style={{ borderTopColor: brand.color }}>
        <div className="mx-auto flex h-14 max-w-6xl items-center justify-between gap-4 px-4 sm:px-6">
          <BrandMark name={brand.name} logo={brand.logoId && `/logos/${brand.logoId}`} />
          <PdfLink href={`${address.path}/pdf`} />
        </div>
      </header>
      <main className="mx-auto grid max-w-6xl grid-cols-1 gap-5 px-4 pt-6 pb-16 sm:px-6">
        <PageHeader
          title={site.name}
          description={`${formatPeriod(report)} · ${comparisonText(report)} · Analyzed ${formatDate(analyzedAt)}`}
        />
        <Verdict briefing={briefing} />
        <TrendPanel
          figures={report.totals}
          coverage={report.coverage}
          level="site"
          trend={packTrend(trend)}
          markers={[]}
          currency={report.currency}
          isClosed
        />
        {pageMetrics(report).length > 0 && <ClusterTable report={report} address={address} />}
        <QueryClusterTable report={report} address={address} />
        <BriefingDocument
          briefing={{ ...briefing, summary: [], opening: briefing.opening && { ...briefing.opening, highlights: [] } }}
        />
      </main>
    </div>
  );
}
