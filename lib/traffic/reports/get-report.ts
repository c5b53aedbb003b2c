import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Report } from '@/lib/analysis/report';
import { checkRange } from '@/lib/platform/input';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import { readWithScratch } from '@/lib/data/facts/scratch';
import { hasFilter } from '@/lib/traffic/filters/filter-input';
import { findSnapshot, type SnapshotInfo } from './find-snapshot';
import { openView, viewFields, type ViewInput } from './open-view';
import { scopeFields } from './scope';

export type ReportView = Report & { snapshot: SnapshotInfo | null };

function readReport(site: Site, input: ViewInput & { cluster?: string }): Promise<ReportView> {
  return readWithScratch(async (db) => {
    const { snapshot, report } = await openView(db, site, input, input.cluster);
    return { snapshot, ...report };
  });
}

const computeReport = offLoop('report', readReport);

export const getReport = siteVerb({
  access: 'read',
  input: z.object({ ...viewFields, cluster: scopeFields.cluster }).superRefine(checkRange),
  async run(input, { site }): Promise<ReportView> {
    const isStored = input.snapshot && !input.start && !input.compare && !input.cluster && !hasFilter(input);
    const stored = isStored ? await findSnapshot(database(), site, input.snapshot!) : null;
    return stored ? { snapshot: stored.snapshot, ...stored.report } : computeReport(site, input);
  },
});
