import type { ReactNode } from 'react';
import { LocalTime } from '@/components/ui/local-time';
import { comparisonText } from '@/lib/analysis/report-columns';
import type { ReportView } from '@/lib/traffic/reports/get-report';

export function ComparisonLine({ report: { coverage, snapshot } }: { report: ReportView }): ReactNode {
  return (
    <>
      {comparisonText({ coverage })}
      {snapshot && (
        <>
          {' '}
          · Analyzed <LocalTime moment={snapshot.createdAt} />
        </>
      )}
    </>
  );
}
