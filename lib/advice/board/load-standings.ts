import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Standings } from '@/lib/advice/pure/findings/settled';
import { addDays } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { loadCards } from '@/lib/traffic/actions/tasks';

/** Long enough for a change to be measured, and for a fall to leave both periods. */
const SETTLED_DAYS = 56;

/** What has become of each piece of advice on the board, by its subject. The newest card speaks for it. */
export async function loadStandings(db: Database, site: Site): Promise<Standings> {
  const since = addDays(today(), -SETTLED_DAYS);
  return new Map(
    (await loadCards(db, site)).flatMap(({ status, closedAt, tasks, annotationId }) =>
      tasks.map(({ subject, seenDoneAt }) => {
        const closedOn = closedAt?.toISOString().slice(0, 10) ?? null;
        const isRecent = closedOn !== null && closedOn >= since;
        const standing = { status, closedOn, isRecent, isSeen: Boolean(seenDoneAt), isMeasured: annotationId !== null };
        return [subject, standing] as const;
      }),
    ),
  );
}
