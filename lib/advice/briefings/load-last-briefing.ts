import { and, desc, eq, lte, sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { briefings, snapshots } from '@/db/schema/snapshots';
import type { BriefingContent } from '@/lib/advice/pure/briefing/briefing';
import type { LastBriefing } from '@/lib/advice/pure/briefing/since-last';
import { progressOf } from '@/lib/advice/pure/findings/settled';
import { subjectOf } from '@/lib/advice/pure/findings/subject';
import { lengthInDays, type Period } from '@/lib/analysis/periods';
import { loadStandings } from '../board/load-standings';
import type { StoredFinding } from './stored-findings';

/** Months differ in length by up to three days, but a week's briefing does not follow a month's. */
const LENGTH_SLACK = 3;

/** The briefing that this one follows: of earlier days if there is one, so that analysing again keeps the news. */
export async function loadLastBriefing(
  db: Database,
  site: Site,
  period: Period,
  isScheduled = false,
): Promise<LastBriefing | null> {
  const isAsLong = sql`abs(${snapshots.end} - ${snapshots.start} + 1 - ${lengthInDays(period)}) <= ${LENGTH_SLACK}`;
  const [found] = await db
    .select({ id: snapshots.id, date: snapshots.end })
    .from(snapshots)
    .where(
      and(
        eq(snapshots.siteId, site.id),
        eq(snapshots.isScheduled, isScheduled),
        lte(snapshots.end, period.end),
        isAsLong,
      ),
    )
    .orderBy(sql`${snapshots.end} = ${period.end}`, desc(snapshots.end), desc(snapshots.createdAt))
    .limit(1);
  if (!found) return null;
  const [stored] = await db.select().from(briefings).where(eq(briefings.snapshotId, found.id));
  const steps = (stored!.content as BriefingContent).opening?.steps ?? [];
  const standings = await loadStandings(db, site);
  return {
    date: found.date,
    findings: (stored!.findings as StoredFinding[]).map((finding) => ({
      subject: subjectOf(finding),
      section: finding.section,
      priority: finding.priority,
      title: finding.title,
      wasStep: steps.includes(finding.id),
      progress: progressOf(standings.get(subjectOf(finding))),
    })),
  };
}
