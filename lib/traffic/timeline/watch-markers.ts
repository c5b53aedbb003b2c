import { and, eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { pageChanges, watchedPages } from '@/db/schema/watch';
import { plural } from '@/lib/analysis/format';
import type { Annotation } from '@/lib/traffic/annotations/create-annotation';

/** A site that is edited daily would have a mark on every day. */
const MAX_DAYS = 30;

/** The watch's annotations for a chart: one page's own, or else the busiest days, each once. */
export async function watchMarkers(
  db: Database,
  site: Site,
  seen: Annotation[],
  pageId?: number,
): Promise<Pick<Annotation, 'date' | 'title'>[]> {
  if (seen.length === 0) return [];
  if (pageId !== undefined) {
    const own = await db
      .selectDistinct({ id: pageChanges.eventId })
      .from(pageChanges)
      .innerJoin(watchedPages, eq(watchedPages.id, pageChanges.watchedPageId))
      .where(and(eq(watchedPages.siteId, site.id), eq(watchedPages.pageId, pageId)));
    return seen.filter(({ id }) => own.some((event) => event.id === id));
  }
  const reach = ({ patterns }: Annotation): number =>
    // A folder stands for five pages at least. What names no pages is a change of access, which matters as much.
    patterns.reduce((total, pattern) => total + (pattern.endsWith('*') ? 5 : 1), 0) || 5;
  const days = [...Map.groupBy(seen, ({ date }) => date)].map(([date, own]) => {
    const [first, ...others] = own.toSorted((a, b) => reach(b) - reach(a));
    const more = others.length > 0 ? `, and ${plural(others.length, 'more change')}` : '';
    return { date, title: first!.title + more, reach: own.reduce((total, each) => total + reach(each), 0) };
  });
  return days.sort((a, b) => b.reach - a.reach).slice(0, MAX_DAYS);
}
