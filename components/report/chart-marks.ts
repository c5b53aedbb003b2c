import type { Period } from '@/lib/analysis/periods';
import type { Marker } from '@/lib/traffic/timeline/get-timeline';

export interface ChartMark extends Period {
  kind: Marker['kind'] | 'drop' | 'spike';
  label: string;
}

export const markStyles: Record<ChartMark['kind'], { name: string; color: string }> = {
  drop: { name: 'Drop', color: 'var(--color-bad)' },
  spike: { name: 'Spike', color: 'var(--color-good)' },
  update: { name: 'Google update', color: 'var(--color-muted)' },
  fault: { name: 'Reporting fault', color: 'var(--color-caution)' },
  annotation: { name: 'Your change', color: 'var(--color-ink)' },
};
