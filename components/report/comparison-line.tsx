import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { LocalTime } from '@/components/ui/local-time';
import { formatPeriod } from '@/lib/analysis/format';
import { comparisonText } from '@/lib/analysis/report-columns';
import type { ReportView } from '@/lib/traffic/reports/get-report';
import { hrefOf } from './address';

interface Props {
  report: ReportView;
  /** Where a long export's last weeks or month can be shown, which do have a comparison. */
  recentPath?: string;
}

export function ComparisonLine({ report: { coverage, snapshot, recent, comparison }, recentPath }: Props): ReactNode {
  return (
    <>
      {comparisonText({ coverage })}
      {recent && recentPath && (
        <>
          {' '}
          ·{' '}
          <Link
            href={hrefOf({
              path: recentPath,
              query: { start: recent.coverage.start, end: recent.coverage.end, compare: comparison },
            })}
            className="link underline"
          >
            Compare {formatPeriod(recent.coverage)}
          </Link>
        </>
      )}
      {snapshot && (
        <>
          {' '}
          · Analyzed <LocalTime moment={snapshot.createdAt} />
        </>
      )}
    </>
  );
}
