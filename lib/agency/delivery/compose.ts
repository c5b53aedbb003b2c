import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { formatDate, formatPeriod } from '@/lib/analysis/format';
import { sourceStatuses, staleNotes } from '@/lib/analysis/report-notes';
import { today } from '@/lib/platform/clock';
import { loadSlices } from '@/lib/data/facts/load-slices';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { sourceKinds } from '@/lib/data/sync/source-kinds';
import { loadSources } from '@/lib/data/sync/sources/get-sources';
import { loadWatchFlags } from '@/lib/advice/briefings/watch-flags';
import { addFlags } from '@/lib/advice/pure/briefing/add-flags';
import { measureSegment } from '@/lib/advice/measure-segment';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { UNCLUSTERED } from '@/lib/traffic/clusters/cluster-pages';
import type { SavedSegment } from '@/lib/traffic/filters/saved-segments';
import { analyzeWindow } from './analyze-window';
import { chooseWindow, type Rhythm, type WindowRequest } from './choose-window';
import { attentionDigest, briefingDigest, segmentDigest, type Digest } from './digest';

export type Composed = { digest: Digest; skipReason?: never } | { digest?: never; skipReason: string };

/** `awaitsSync`: the outcome is poor for now, and a sync that is running or overdue may mend it. */
export type Draft = Composed & { awaitsSync?: boolean; awaitsMonth?: boolean };

const DAY_MS = 86_400_000;

const exportNote =
  'This covers the newest export’s own period, because an exported table is never split into days. Connect Google for briefings by day, week or month.';

async function hasLostCluster(site: Site, { filter: { cluster } }: SavedSegment): Promise<boolean> {
  if (!cluster || cluster === UNCLUSTERED) return false;
  return !(await loadClusters(database(), site)).some(({ id }) => id === cluster);
}

/** What a schedule has to say now: its briefing, that the connection needs attention, or nothing. */
export async function compose(
  site: Site,
  request: Rhythm & Pick<WindowRequest, 'dueOn' | 'sentThrough'> & { segment?: SavedSegment | null },
  job?: JobContext,
): Promise<Draft> {
  const slices = await loadSlices(database(), site);
  const live = (await loadSources(site.id)).filter(({ connection }) => connection && !connection.pullOnce);
  const connected = live.map(({ source }) => sourceKinds[source.kind].label);
  const choice = chooseWindow({ ...request, slices, today: today(), connected });
  if (choice.kind === 'window') {
    const notes = [
      ...(choice.isExport ? [exportNote] : []),
      ...staleNotes(slices, today()).map((note) => note.message),
    ];
    const { segment, cadence } = request;
    if (segment) {
      if (await hasLostCluster(site, segment))
        return { skipReason: `The cluster in the segment “${segment.name}” has been deleted.` };
      const briefing = await measureSegment(site, segment, choice.isDefault ? {} : choice.period);
      return { digest: segmentDigest(site, cadence, segment, briefing, notes) };
    }
    const analyzed = await analyzeWindow(site, choice, job);
    const content = addFlags(analyzed.content, await loadWatchFlags(database(), site));
    return { digest: briefingDigest(site, cadence, { ...analyzed, content }, notes) };
  }

  const isBroken = live.some(
    ({ source, connection }) => connection!.isExpired || (source.problem !== null && !source.problem.until),
  );
  const awaitsSync =
    !isBroken && live.some(({ source }) => !source.syncedAt || Date.now() - source.syncedAt.getTime() > DAY_MS);
  if (choice.kind === 'stale') return { digest: attentionDigest(site, choice.stale, live.length > 0), awaitsSync };
  if (isBroken) return { digest: attentionDigest(site, sourceStatuses(slices, today()), true) };
  const { kind, period } = choice;
  const reasons = {
    unfinished: `The data does not reach ${formatDate(period.end)} yet.`,
    empty: `Nothing is stored for ${formatPeriod(period)}.`,
    sent: `Nothing new: the last briefing already covered the data through ${formatDate(period.end)}.`,
  };
  return { skipReason: reasons[kind], awaitsSync, awaitsMonth: kind === 'unfinished' };
}
