import { consistentRead } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import type { Report } from '@/lib/analysis/report';
import { offLoop } from '@/lib/platform/off-loop';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import type { SavedSegment } from '@/lib/traffic/filters/saved-segments';
import { buildReport } from '@/lib/traffic/reports/build-report';
import { liveRequest, noData, type ViewInput } from '@/lib/traffic/reports/open-view';
import { loadFindings } from './load-findings';
import type { BriefingContent } from './pure/briefing/briefing';
import { writeByRules } from './pure/briefing/write-by-rules';

export interface SegmentBriefing {
  report: Report;
  content: BriefingContent;
}

/** A segment's report and briefing from today's data. The rules write it, and nothing is stored or spent. */
export const measureSegment = offLoop(
  'segment briefing',
  (site: Site, { name, filter }: SavedSegment, view: ViewInput): Promise<SegmentBriefing> =>
    consistentRead(async (db) => {
      const built = await buildReport(
        db,
        site,
        await loadClusters(db, site),
        await liveRequest(db, site, view),
        filter,
      );
      if (!built) throw noData();
      const only: Note = { code: 'filtered', message: `These figures cover only the segment “${name}”.` };
      return {
        report: { ...built.report, notes: [only, ...built.report.notes] },
        content: writeByRules(await loadFindings(db, site, built)),
      };
    }),
);
