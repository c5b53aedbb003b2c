import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { briefings } from '@/db/schema/snapshots';
import type { BriefingContent } from '@/lib/analysis/briefing/briefing';
import { evidencePath } from '@/lib/analysis/briefing/evidence-path';
import { toMarkdown } from '@/lib/analysis/briefing/markdown';
import type { Evidence } from '@/lib/analysis/findings/phrase';
import { formatPeriod } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { publicUrl } from '@/lib/config/settings';
import { can } from '@/lib/core/actor';
import { siteVerb } from '@/lib/core/verb';
import { findSnapshot, type SnapshotInfo } from '@/lib/snapshots/find-snapshot';
import { notAnalyzed } from '@/lib/snapshots/get-snapshot';
import type { StoredFinding } from './stored-findings';

export interface BriefingView extends Period, BriefingContent {
  snapshot: SnapshotInfo;
  writer: 'claude' | 'rules';
  /** Why the rules wrote it. Null when Claude did. */
  fallbackReason: string | null;
  byline: string;
  markdown: string;
  findings: (StoredFinding & { url: string })[];
  notes: Note[];
}

const bylines = {
  claude: 'Written by Claude. Every figure was checked against the data.',
  rules: 'Rule-written by Pagetide, straight from the data, without AI.',
};

export const getBriefing = siteVerb({
  access: 'read',
  input: z.object({ snapshotId: z.string() }),
  async run({ snapshotId }, { site, actor }): Promise<BriefingView> {
    const found = await findSnapshot(database(), site, snapshotId);
    if (!found) throw notAnalyzed();
    const { snapshot, report } = found;
    const [stored] = await database().select().from(briefings).where(eq(briefings.snapshotId, snapshot.id));
    const { writer, fallbackReason } = stored!;
    const content = stored!.content as BriefingContent;

    const origin = publicUrl();
    const linkTo = (evidence: Evidence): string => origin + evidencePath(site.id, snapshot.id, evidence);
    const byline = `${bylines[writer]}${site.isSample ? ' This is a sample site with generated figures.' : ''}`;
    const { start, end, notes } = report;
    return {
      snapshot,
      start,
      end,
      writer,
      // It may speak of the workspace's credits or the server's settings.
      fallbackReason: can(actor, 'team') ? fallbackReason : null,
      byline,
      markdown: toMarkdown({ title: `${site.name}: ${formatPeriod(report)}`, byline, ...content, notes, linkTo }),
      findings: (stored!.findings as StoredFinding[]).map((finding) => ({ ...finding, url: linkTo(finding.evidence) })),
      ...content,
      notes,
    };
  },
});
