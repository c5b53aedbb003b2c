import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import type { Report } from '@/lib/analysis/report';
import { checkRange } from '@/lib/core/input';
import { siteVerb } from '@/lib/core/verb';
import type { SnapshotInfo } from '@/lib/snapshots/find-snapshot';
import { openView, viewFields } from './open-view';

export type ReportView = Report & { snapshot: SnapshotInfo | null };

export const getReport = siteVerb({
  access: 'read',
  input: z.object(viewFields).superRefine(checkRange),
  run: (input, { site }): Promise<ReportView> =>
    consistentRead(async (db) => {
      const { snapshot, report } = await openView(db, site, input);
      return { snapshot, ...report };
    }),
});
