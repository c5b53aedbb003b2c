import { eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import type { Site } from '@/db/schema/sites';
import { addDays } from '@/lib/analysis/periods';
import type { Slice } from '@/lib/analysis/slices';
import type { Annotation } from './create-annotation';
import { loadAnnotations, withLifts, type MeasuredAnnotation } from './list-annotations';

const MAX_RESULTS = 5;
/** Each costs twelve weeks of sums, and of many edits some would seem to work by chance alone. */
const MAX_WATCHED = 8;
/** A change is measured for four weeks, and its result is news for as long again. */
const NEWS_DAYS = 56;
const DAYS_TO_RESULT = 14;

/** The measured changes that are news on a day. An edit that the watch saw needs a clear effect, unless it was on the board. */
export async function recentLifts(
  db: Database,
  site: Site,
  slices: Slice[],
  day: string,
): Promise<MeasuredAnnotation[]> {
  const all = await loadAnnotations(db, site);
  const recent = all.filter(
    ({ date, patterns }) => patterns.length > 0 && date < day && date >= addDays(day, -NEWS_DAYS),
  );
  const ofCards = await db.select({ id: actions.annotationId }).from(actions).where(eq(actions.siteId, site.id));
  const isAsked = ({ id, source }: Annotation): boolean => source === 'user' || ofCards.some((card) => card.id === id);
  const { user = [], watch = [] } = Object.groupBy(recent, (annotation) => (isAsked(annotation) ? 'user' : 'watch'));
  const ripe = watch.filter(({ date }) => date <= addDays(day, -DAYS_TO_RESULT)).slice(0, MAX_WATCHED);
  const measured = await withLifts(db, site, slices, [...user, ...ripe], all);
  return measured
    .filter((one) => one.lift?.status === 'measured' && (isAsked(one) || one.lift.outcome !== 'unclear'))
    .slice(0, MAX_RESULTS);
}
