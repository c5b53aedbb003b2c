import { z } from 'zod';
import { database } from '@/db/connection';
import type { Period } from '@/lib/analysis/periods';
import { reportingFaults } from '@/lib/analysis/reporting-faults';
import { loadAnnotations } from '@/lib/traffic/annotations/list-annotations';
import { siteVerb } from '@/lib/platform/verb';
import { loadRankingUpdates } from './ranking-updates';

export interface Marker extends Period {
  kind: 'update' | 'fault' | 'annotation';
  label: string;
}

/** What charts overlay: Google's ranking updates and reporting faults, and the user's own changes. */
export const getTimeline = siteVerb({
  access: 'read',
  input: z.object({}),
  async run(_input, { site }): Promise<{ markers: Marker[] }> {
    const [updates, annotations] = [await loadRankingUpdates(database()), await loadAnnotations(database(), site)];
    const markers: Marker[] = [
      ...updates.map(({ name, start, end }) => ({ kind: 'update' as const, label: name, start, end })),
      ...reportingFaults.map(({ name, start, end }) => ({ kind: 'fault' as const, label: name, start, end })),
      ...annotations.map(({ title, date }) => ({ kind: 'annotation' as const, label: title, start: date, end: date })),
    ];
    return { markers: markers.sort((a, b) => a.start.localeCompare(b.start)) };
  },
});
