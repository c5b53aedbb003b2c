import { z } from 'zod';
import { database } from '@/db/connection';
import type { Period } from '@/lib/analysis/periods';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { isOfGoogleWeb } from '@/lib/analysis/surfaces';
import { reportingFaults } from '@/lib/analysis/reporting-faults';
import { loadAnnotations } from '@/lib/traffic/annotations/list-annotations';
import { factIdOf } from '@/lib/traffic/reports/scope';
import { siteVerb } from '@/lib/platform/verb';
import { loadRankingUpdates } from './ranking-updates';
import { watchMarkers } from './watch-markers';

export interface Marker extends Period {
  kind: 'update' | 'fault' | 'annotation';
  label: string;
}

/** What charts overlay: Google's ranking updates and reporting faults, and the changes that people or the watch recorded. */
export const getTimeline = siteVerb({
  access: 'read',
  input: z.object({
    page: z.coerce.string().optional().describe('A page’s id. Of the watch’s changes, only its own are marked.'),
  }),
  async run({ page }, { actor, site }): Promise<{ markers: Marker[] }> {
    const [updates, annotations] = [await loadRankingUpdates(database()), await loadAnnotations(database(), site)];
    const { datasets } = await getDataStatus(actor, { siteId: site.id });
    const ofGoogle: Marker[] = [
      ...updates.map(({ name, start, end }) => ({ kind: 'update' as const, label: name, start, end })),
      ...reportingFaults.map(({ name, start, end }) => ({ kind: 'fault' as const, label: name, start, end })),
    ];
    const { user = [], watch = [] } = Object.groupBy(annotations, ({ source }) => source);
    const seen = await watchMarkers(database(), site, watch, page === undefined ? page : factIdOf('Page', page));
    const markers: Marker[] = [
      ...(isOfGoogleWeb(datasets) ? ofGoogle : []),
      ...[...user, ...seen].map(({ title, date }) => ({
        kind: 'annotation' as const,
        label: title,
        start: date,
        end: date,
      })),
    ];
    return { markers: markers.sort((a, b) => a.start.localeCompare(b.start)) };
  },
});
