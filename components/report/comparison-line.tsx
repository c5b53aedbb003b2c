import type { ReactNode } from 'react';
import { LocalTime } from '@/components/ui/local-time';
import { formatPeriod } from '@/lib/analysis/format';
import type { ReportView } from '@/lib/reports/get-report';

export function ComparisonLine({ report: { coverage, snapshot } }: { report: ReportView }): ReactNode {
  const previous = Object.values(coverage).find((part) => part?.previous)?.previous;
  return (
    <>
      {previous ? `Compared with ${formatPeriod(previous)}` : 'No matching earlier period to compare with'}
      {snapshot && (
        <>
          {' '}
          · Analyzed <LocalTime moment={snapshot.createdAt} />
        </>
      )}
    </>
  );
}
