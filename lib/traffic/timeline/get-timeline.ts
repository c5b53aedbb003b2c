import { z } from 'zod';
import { database } from '@/db/connection';
import type { Period } from '@/lib/analysis/periods';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { isOfGoogleWeb } from '@/lib/analysis/surfaces';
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
  async run(_input, { actor, site }): Promise<{ markers: Marker[] }> {
    const [updates, annotations] = [await loadRankingUpdates(database()), await loadAnnotations(database(), site)];
    const { datasets } = await getDataStatus(actor, { siteId: site.id });
    const ofGoogle: Marker[] = [
      ...updates.map(({ name, start, end }) => ({ kind: 'update' as const, label: name, start, end })),
      ...reportingFaults.map(({ name, start, end }) => ({ kind: 'fault' as const, label: name, start, end })),
    ];
    const markers: Marker[] = [
      ...(isOfGoogleWeb(datasets) ? ofGoogle : []),
      ...annotations.map(({ title, date }) => ({ kind: 'annotation' as const, label: title, start: date, end: date })),
    ];
    return { markers: markers.sort((a, b) => a.start.localeCompare(b.start)) };
  },
});
