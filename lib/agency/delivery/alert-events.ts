import { addDays } from '@/lib/analysis/periods';
import { DEFAULT_DAYS } from '@/lib/analysis/report-plan';
import type { StoredFinding } from '@/lib/advice/briefings/stored-findings';

export type Flag = Pick<StoredFinding, 'id' | 'kind' | 'priority' | 'evidence'>;

/** Each open event's subject, with the last day of data on which it was seen. */
export type OpenEvents = Map<string, string>;

/** A flag that is gone for a day or two may only be hovering at its threshold. */
const QUIET_DAYS = 3;

/** A drop is first a sudden one and weeks later a fall between periods. It is one event, so it is known by what fell. */
function subjectOf({ kind, evidence }: Flag): string {
  if ('cluster' in evidence && evidence.cluster) return `cluster:${evidence.cluster}`;
  if (evidence.view === 'queries') return `query_cluster:${evidence.queryCluster}`;
  if (evidence.view === 'starred') return `star:${evidence.starId}`;
  if (evidence.view === 'page') return `${kind === 'conversion_page_fell' ? 'conversion' : 'page'}:${evidence.pageId}`;
  const subjects: Record<string, string> = {
    site_clicks_fell: 'clicks',
    sudden_drop: 'clicks',
    site_visits_fell: 'visits',
    tracking_suspect: 'tracking',
  };
  return subjects[kind] ?? kind;
}

/** The wider events of which each kind of subject is only a symptom. */
const symptomOf: Record<string, string[]> = {
  cluster: ['clicks', 'visits'],
  page: ['clicks', 'visits'],
  query_cluster: ['clicks'],
  visits: ['clicks', 'tracking'],
  conversion: ['visits', 'tracking'],
  key_events_fell: ['visits', 'tracking'],
};

/** Which of an analysis's P0 flags are news, and which events are open after it. `day` is where its data ends. */
export function followEvents(before: OpenEvents, flags: Flag[], day: string): { news: Flag[]; open: OpenEvents } {
  // An event goes on while it is at least P1, so one that eases and worsens again is not announced again.
  const lasting = new Set(flags.filter(({ priority }) => priority === 'P0' || priority === 'P1').map(subjectOf));
  const open: OpenEvents = new Map();
  for (const [subject, lastSeenOn] of before) {
    const isLasting = lasting.has(subject);
    if (lastSeenOn <= addDays(day, isLasting ? -DEFAULT_DAYS : -QUIET_DAYS)) continue;
    open.set(subject, isLasting && day > lastSeenOn ? day : lastSeenOn);
  }
  const fresh = flags.filter((flag) => flag.priority === 'P0' && !open.has(subjectOf(flag)));
  for (const flag of fresh) open.set(subjectOf(flag), day);
  const news = fresh.filter((flag) => !symptomOf[subjectOf(flag).split(':')[0]!]?.some((wider) => open.has(wider)));
  return { news, open };
}
