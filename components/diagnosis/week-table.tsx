import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Cell, HeadCell, Table } from '@/components/ui/table';
import type { Week } from '@/lib/traffic/pure/anomalies/weekly-view';
import { DASH, formatCount, formatPercent, formatPeriod, formatSigned } from '@/lib/analysis/format';

export function WeekTable({ weeks, label }: { weeks: Week[]; label: string }): ReactNode {
  return (
    <Table label="Weeks">
      <thead>
        <tr>
          <HeadCell>Week</HeadCell>
          {[label, 'Change', 'Usual range'].map((heading) => (
            <HeadCell key={heading} numeric>
              {heading}
            </HeadCell>
          ))}
        </tr>
      </thead>
      <tbody>
        {weeks.map(({ value, change, band, isOutside, ...week }) => (
          <tr key={week.start}>
            <Cell className="whitespace-nowrap">
              {formatPeriod(week)} {isOutside && <Badge tone={change! > 0 ? 'good' : 'bad'}>Unusual</Badge>}
            </Cell>
            <Cell numeric>{formatCount(value)}</Cell>
            <Cell numeric>{formatSigned(change, formatPercent)}</Cell>
            <Cell numeric className="text-muted">
              {band === null ? DASH : `±${formatPercent(band)}`}
            </Cell>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
