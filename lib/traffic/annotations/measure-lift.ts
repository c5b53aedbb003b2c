import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { estimateLift, MIN_CLICKS_BEFORE, type Lift, type PageWeeks } from '@/lib/traffic/pure/lift';
import { compileGroups, compilePatterns } from '@/lib/analysis/patterns';
import { addDays, contains, daysEnding, type Period } from '@/lib/analysis/periods';
import { chooseSlices, type Slice } from '@/lib/analysis/slices';
import { sum } from '@/lib/analysis/statistics';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import type { Annotation } from './create-annotation';

const WEEKS_BEFORE = { least: 3, most: 8 };
const WEEKS_AFTER = { least: 2, most: 4 };

const notMeasurable = (reason: string): Lift => ({ status: 'not_measurable', reason });

/** Whole weeks going away from the day of the change, up to the first that lacks a day. Oldest first. */
function wholeWeeks(daily: Slice[], date: string, step: -1 | 1, most: number): Slice[][] {
  const weeks: Slice[][] = [];
  for (let count = 1; count <= most; count++) {
    const week = chooseSlices(daily, 'searchPages', daysEnding(addDays(date, step > 0 ? 7 * count : 6 - 7 * count), 7));
    if (week.length < 7) break;
    weeks.push(week);
  }
  return step > 0 ? weeks : weeks.reverse();
}

const spanOfWeeks = (weeks: Slice[][]): Period => ({ start: weeks[0]![0]!.start, end: weeks.at(-1)!.at(-1)!.end });

/** Each page's clicks, by the week's first day. Changes that fall on one weekday share their weeks. */
export type WeekSums = Map<string, Map<number, number>>;

async function clicksIn(db: Database, site: Site, week: Slice[], known: WeekSums): Promise<Map<number, number>> {
  const { start } = week[0]!;
  if (!known.has(start)) {
    const rows = await sumFacts(db, site, week, ['page']);
    known.set(
      start,
      new Map(rows.flatMap(({ pageId, clicks }) => (typeof pageId === 'number' && clicks ? [[pageId, clicks]] : []))),
    );
  }
  return known.get(start)!;
}

/** What a change did to its pages' clicks. Null for an annotation that names no pages. */
export async function measureLift(
  db: Database,
  site: Site,
  slices: Slice[],
  annotation: Annotation,
  all: Annotation[],
  weekSums: WeekSums,
): Promise<Lift | null> {
  if (annotation.patterns.length === 0) return null;
  const daily = slices.filter(
    ({ dataset, start, end, basis }) => dataset === 'searchPages' && start === end && basis !== 'filtered',
  );
  if (daily.length === 0)
    return notMeasurable(
      'This needs Search Console pages day by day. Connect Google, or import a table with dates and pages.',
    );
  const needsDataThrough = addDays(annotation.date, 7 * WEEKS_AFTER.least);
  if (daily.every(({ end }) => end < needsDataThrough)) return { status: 'too_early', needsDataThrough };

  const weeks = {
    before: wholeWeeks(daily, annotation.date, -1, WEEKS_BEFORE.most),
    after: wholeWeeks(daily, annotation.date, 1, WEEKS_AFTER.most),
  };
  if (weeks.before.length < WEEKS_BEFORE.least || weeks.after.length < WEEKS_AFTER.least) {
    return notMeasurable(
      `This needs every day of the ${WEEKS_BEFORE.least} weeks before the change and the ${WEEKS_AFTER.least} after it.`,
    );
  }
  const byPage = new Map<number, PageWeeks>();
  for (const side of ['before', 'after'] as const) {
    for (const [index, week] of weeks[side].entries()) {
      for (const [pageId, clicks] of await clicksIn(db, site, week, weekSums)) {
        if (!byPage.has(pageId))
          byPage.set(pageId, { before: weeks.before.map(() => 0), after: weeks.after.map(() => 0) });
        byPage.get(pageId)![side][index] = clicks;
      }
    }
  }

  const [before, after] = [spanOfWeeks(weeks.before), spanOfWeeks(weeks.after)];
  const meanwhile = all.filter(({ date }) =>
    contains({ start: before.start, end: after.end }, { start: date, end: date }),
  );
  const isChanged = compilePatterns(annotation.patterns);
  const pages = await loadPageNames(db, site, [...byPage.keys()]);
  const changed = pages.filter(isChanged).map(({ id }) => byPage.get(id)!);
  const clicksBefore = sum(changed.flatMap((page) => page.before));
  if (changed.length > 0 && clicksBefore === 0)
    return { status: 'new_pages', after, pages: changed.length, clicks: sum(changed.flatMap((page) => page.after)) };
  if (clicksBefore < MIN_CLICKS_BEFORE) {
    return notMeasurable(
      changed.length === 0
        ? 'No page with clicks matches these patterns.'
        : `These pages had under ${MIN_CLICKS_BEFORE} clicks before the change, which is too few to measure against.`,
    );
  }
  const estimateWithout = (others: Annotation[]): ReturnType<typeof estimateLift> => {
    const changesTo = compileGroups([annotation, ...others].map(({ patterns }) => patterns));
    const untouched = pages.filter((page) => changesTo(page).length === 0);
    return estimateLift(
      changed,
      untouched.map(({ id }) => byPage.get(id)!),
    );
  };
  // A template's change that reached these pages too is shared with those that they are compared with.
  const reachesAll = ({ source, patterns }: Annotation): boolean =>
    source === 'watch' && pages.filter(isChanged).every(compilePatterns(patterns));
  const estimate = estimateWithout(meanwhile) ?? estimateWithout(meanwhile.filter((other) => !reachesAll(other)));
  if (!estimate) return notMeasurable('There are too few untouched pages to compare with.');
  const outcome = estimate.low > 0 ? 'gain' : estimate.high < 0 ? 'loss' : 'unclear';
  return { status: 'measured', outcome, before, after, pages: changed.length, ...estimate };
}
