import { cookies } from 'next/headers';
import type { ReactNode } from 'react';
import type { Metric } from '@/lib/analysis/figures';
import { metricDisplay } from '@/lib/analysis/metric-display';
import { ColumnPicker } from './column-picker';

const extraLabels = { trend: 'Trend', pages: 'Pages', queries: 'Queries', citations: 'AI citations' };

/** A column that is not a metric. */
type Extra = keyof typeof extraLabels;

interface Offer {
  metrics: Metric[];
  extras?: Extra[];
  /** The column that the address sorts by stays, so that a link to a figure always shows it. */
  sort?: string;
}

export interface Columns {
  metrics: Metric[];
  extras: Extra[];
  picker?: ReactNode;
}

/** The columns that the user has left in a kind of table, on any site, and the menu to change them. */
export async function chooseColumns(
  table: 'clusters' | 'query-clusters' | 'pages' | 'queries',
  { metrics, extras = [], sort }: Offer,
): Promise<Columns> {
  const cookie = `pagetide-hidden-${table}`;
  const hidden = (await cookies()).get(cookie)?.value.split('.') ?? [];
  const left = metrics.filter((metric) => metric === sort || !hidden.includes(metric));
  const shown = left.length > 0 ? left : metrics.slice(0, 1);
  const columns = [
    ...extras.map((name) => ({ name, label: extraLabels[name] })),
    ...metrics.map((name) => ({
      name,
      label: metricDisplay[name].label,
      ...((name === sort || String(shown) === name) && { isKept: true }),
    })),
  ];
  return {
    metrics: shown,
    extras: extras.filter((name) => !hidden.includes(name)),
    picker: <ColumnPicker {...{ cookie, columns, hidden }} />,
  };
}
