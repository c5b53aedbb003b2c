import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { atSameLength, totalOf, type PairSide } from '@/lib/analysis/figures';
import type { Filter } from '@/lib/analysis/filter';
import { samePeriod, type Comparison } from '@/lib/analysis/periods';
import { requestFor } from '@/lib/analysis/report-plan';
import type { Dataset } from '@/lib/analysis/slices';
import { dayCountsOf, samePeriods, type Window } from '@/lib/analysis/window';
import { loadTerms } from '@/lib/data/facts/load-names';
import { toRows } from '@/lib/data/facts/sum-facts';
import { loadBreakdown } from '@/lib/traffic/filters/list-breakdown';
import type { Diagnosis, SegmentChange } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { sumWindow } from '@/lib/traffic/reports/window-sums';
import type { SearchEvidence } from './search-evidence';

const SEGMENTS_SHOWN = 8;

function largestChanges(changes: SegmentChange[]): SegmentChange[] {
  return changes.toSorted((a, b) => Math.abs(b.now - b.before) - Math.abs(a.now - a.before)).slice(0, SEGMENTS_SHOWN);
}

/** From the site's own table of countries or of devices. */
export async function segmentChanges(
  { db, site, plan }: SearchEvidence,
  dataset: Dataset,
  window: Window,
): Promise<SegmentChange[]> {
  const own = plan.windows[dataset];
  const sums = samePeriods(own, window) ? await sumWindow(db, site, own, ['term']) : null;
  if (!sums) return [];
  const rows = { current: toRows(sums.columns.current), previous: toRows(sums.columns.previous) };
  const names = await loadTerms(
    db,
    site,
    [...rows.current, ...rows.previous].flatMap((row) => row.termId ?? []),
  );
  const clicks = (side: PairSide, termId: number): number =>
    totalOf(rows[side].filter((row) => row.termId === termId)).clicks ?? 0;
  const days = dayCountsOf(sums.window);
  return largestChanges(
    [...names].map(([id, name]) => ({
      name,
      before: Math.round(atSameLength(clicks('previous', id), days)),
      now: clicks('current', id),
    })),
  );
}

/** Those tables hold all traffic, so for a part of it the rows by segment answer. */
export async function changesByPlace(
  db: Database,
  site: Site,
  filter: Filter,
  diagnosis: Diagnosis,
  comparison: Comparison,
): Promise<Pick<Diagnosis, 'countries' | 'devices'>> {
  async function changesBy(by: 'country' | 'device'): Promise<SegmentChange[]> {
    if (!diagnosis.previous || filter[by]) return [];
    const { rows, coverage } = await loadBreakdown(db, site, by, filter, requestFor(diagnosis, comparison));
    const { search } = coverage;
    if (!search?.previous || !samePeriod(search, diagnosis) || !samePeriod(search.previous, diagnosis.previous))
      return [];
    return largestChanges(
      rows.map(({ name, clicks, previous, days }) => ({
        name,
        before: Math.round(atSameLength(previous?.clicks ?? 0, days?.clicks)),
        now: clicks ?? 0,
      })),
    );
  }
  return { devices: await changesBy('device'), countries: await changesBy('country') };
}
