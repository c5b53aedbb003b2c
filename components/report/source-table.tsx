import type { ReactNode } from 'react';
import type { Metric } from '@/lib/analysis/figures';
import type { SourceRow } from '@/lib/analysis/report';
import { FiguresTable } from './figures-table';

const metrics: Metric[] = ['sessions', 'bounceRate', 'keyEvents'];

export function SourceTable({
  label,
  heading,
  sources,
}: {
  label: string;
  heading: string;
  sources: SourceRow[];
}): ReactNode {
  const known = metrics.filter((metric) => sources.some((row) => row[metric] !== null));
  return (
    <FiguresTable
      label={label}
      heading={heading}
      metrics={known}
      rows={sources.map((row) => ({ key: row.name, label: row.name, figures: row }))}
    />
  );
}
