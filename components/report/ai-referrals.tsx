import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { formatPercent, formatPeriod } from '@/lib/analysis/format';
import type { Report } from '@/lib/analysis/report';
import { DownloadLink, type ExportSource } from './download-link';
import { NoRows } from './list-controls';
import { aiSessionsText } from '@/lib/analysis/metric-display';
import { SourceTable } from './source-table';

export function AiReferrals({
  report: { assistants, totals, coverage },
  source,
}: {
  report: Report;
  source: ExportSource;
}): ReactNode {
  const description = coverage.referrals
    ? `${aiSessionsText(totals)}, ${formatPercent(totals.aiReferralShare)} of all, in ${formatPeriod(coverage.referrals)}. A lower bound: apps often send no referrer.`
    : 'Visits from ChatGPT, Gemini, Perplexity, Claude and others.';
  return (
    <Card
      id="ai-referrals"
      title="AI referrals"
      description={description}
      flush
      actions={assistants.length > 0 && <DownloadLink source={source} table="ai-referrals" />}
    >
      {assistants.length > 0 ? (
        <SourceTable label="AI referrals" heading="Assistant" sources={assistants} />
      ) : (
        <NoRows>
          {coverage.referrals
            ? 'No visits from AI assistants in this period.'
            : 'Add a GA4 report with “Session source / medium” to see these.'}
        </NoRows>
      )}
    </Card>
  );
}
