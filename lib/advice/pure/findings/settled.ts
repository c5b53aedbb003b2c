import { formatDate } from '@/lib/analysis/format';
import type { Observation } from './finding';
import { subjectOf } from './subject';

export interface Standing {
  status: 'todo' | 'in_progress' | 'completed' | 'dismissed';
  closedOn: string | null;
  isRecent: boolean;
  /** The watch saw it done. */
  isSeen: boolean;
  isMeasured: boolean;
}

export type Standings = Map<string, Standing>;

/** A dismissed opportunity stays away. One that was done rests while the data still shows the time before. */
export function isSettled(standing: Standing | undefined): boolean {
  return standing !== undefined && (standing.status === 'dismissed' || standing.isRecent);
}

/** A fall remains a fact, so only its advice goes; and only for a while, since the next fall is another matter. */
export function withoutSettled(observations: Observation[], standings: Standings): Observation[] {
  return observations.flatMap((observation) => {
    const standing = standings.get(subjectOf(observation));
    if (observation.section === 'opportunities') return isSettled(standing) ? [] : observation;
    const isQuiet = observation.section === 'redFlags' || observation.fall ? standing?.isRecent : isSettled(standing);
    return isQuiet ? { ...observation, action: undefined, link: undefined, worth: undefined } : observation;
  });
}

/** As the end of a sentence about the step. Undefined while it is still to do. */
export function progressOf(standing: Standing | undefined): string | undefined {
  if (!standing || standing.status === 'todo') return undefined;
  const { status, closedOn, isSeen, isMeasured } = standing;
  if (status !== 'completed') return status === 'dismissed' ? 'was dismissed' : 'is in progress';
  const done = `${isSeen ? 'was seen done by the watch' : 'was done'} on ${formatDate(closedOn!)}`;
  return isMeasured ? `${done}, and its effect is being measured` : done;
}
