import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { briefings } from '@/db/schema/snapshots';
import { addFlags, inBriefingOrder } from '@/lib/advice/pure/briefing/add-flags';
import type { BriefingContent } from '@/lib/advice/pure/briefing/briefing';
import { evidencePath } from '@/lib/advice/pure/briefing/evidence-path';
import { toMarkdown } from '@/lib/advice/pure/briefing/markdown';
import type { Evidence } from '@/lib/advice/pure/findings/phrase';
import { formatPeriod } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import type { Report } from '@/lib/analysis/report';
import { publicUrl } from '@/lib/platform/settings';
import { can } from '@/lib/platform/actor';
import { siteVerb } from '@/lib/platform/verb';
import { findSnapshot, type SnapshotInfo } from '@/lib/traffic/reports/find-snapshot';
import { notAnalyzed } from '@/lib/traffic/reports/get-snapshot';
import { toStoredFinding, type StoredFinding } from './stored-findings';
import { loadWatchFlags } from './watch-flags';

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

export type BriefingText = Pick<BriefingView, 'summary' | 'opening' | 'items' | 'notes' | 'byline'>;

const bylines = {
  claude:
    'Written with Claude. Code worded the facts and figures, straight from the data. Passages marked as Claude’s are its own opinion and proposals.',
  rules: 'Rule-written, straight from the data, without AI.',
  /** Claude wrote the whole text of a briefing that has no opening. It is shown as it was sent. */
  wholeText: 'Written by Claude. Every figure was checked against the data.',
};

export function bylineOf(writer: BriefingView['writer'], { opening }: BriefingContent, site: Site): string {
  const byline = bylines[writer === 'claude' && !opening ? 'wholeText' : writer];
  return `${byline}${site.isSample ? ' This is a sample site with generated figures.' : ''}`;
}

export async function loadBriefing(
  db: Database,
  site: Site,
  { snapshot, report }: { snapshot: SnapshotInfo; report: Report },
): Promise<BriefingView> {
  const [stored] = await db.select().from(briefings).where(eq(briefings.snapshotId, snapshot.id));
  const { writer, fallbackReason } = stored!;
  const flags = snapshot.isLatest ? await loadWatchFlags(db, site) : [];
  const content = addFlags(stored!.content as BriefingContent, flags);
  const findings = inBriefingOrder(flags.map(toStoredFinding), stored!.findings as StoredFinding[]);

  const origin = publicUrl();
  const linkTo = (evidence: Evidence): string => origin + evidencePath(site.id, snapshot.id, evidence);
  const byline = bylineOf(writer, content, site);
  const { start, end, notes } = report;
  return {
    snapshot,
    start,
    end,
    writer,
    fallbackReason,
    byline,
    markdown: toMarkdown({ title: `${site.name}: ${formatPeriod(report)}`, byline, ...content, notes, linkTo }),
    findings: findings.map((finding) => ({ ...finding, url: linkTo(finding.evidence) })),
    ...content,
    notes,
  };
}

const input = z.object({ snapshotId: z.string() });

export const getBriefing = siteVerb({
  access: 'read',
  input,
  async run({ snapshotId }, { site, actor }): Promise<BriefingView> {
    const found = await findSnapshot(database(), site, snapshotId);
    if (!found) throw notAnalyzed();
    const briefing = await loadBriefing(database(), site, found);
    // The reason may speak of the workspace's credits or the server's settings.
    return can(actor, 'team') ? briefing : { ...briefing, fallbackReason: null };
  },
});

export type BriefingPassages = BriefingContent & Pick<BriefingView, 'snapshot' | 'writer' | 'byline'>;

/** For the dashboard, which needs neither the findings nor the Markdown. */
export const getBriefingPassages = siteVerb({
  access: 'read',
  input,
  async run({ snapshotId }, { site }): Promise<BriefingPassages> {
    const { snapshot } = (await findSnapshot(database(), site, snapshotId)) ?? {};
    if (!snapshot) throw notAnalyzed();
    const [stored] = await database()
      .select({ writer: briefings.writer, content: briefings.content })
      .from(briefings)
      .where(eq(briefings.snapshotId, snapshot.id));
    const flags = snapshot.isLatest ? await loadWatchFlags(database(), site) : [];
    const [writer, content] = [stored!.writer, addFlags(stored!.content as BriefingContent, flags)];
    return { snapshot, writer, byline: bylineOf(writer, content, site), ...content };
  },
});
