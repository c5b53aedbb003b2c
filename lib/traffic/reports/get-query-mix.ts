import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { chartSlices } from '@/lib/analysis/imported-periods';
import type { Period } from '@/lib/analysis/periods';
import type { Slice } from '@/lib/analysis/slices';
import { loadTerms } from '@/lib/data/facts/load-names';
import type { FactFilter } from '@/lib/data/facts/sum-facts';
import { tallyFacts } from '@/lib/data/facts/tally-facts';
import { checkRange } from '@/lib/platform/input';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { brandMatcher } from '@/lib/traffic/diagnosis/brand';
import { bandOf, type PositionBand } from '@/lib/traffic/pure/queries/position-bands';
import { aboutQueries, type AboutQueries } from './leading-queries';
import { noQueries, notLinked, planForQueries } from './list-queries';
import { viewFields } from './open-view';
import { resolveScope, scopeFields } from './scope';

export interface MixPoint extends Period {
  /** The clicks of listed queries. Null where the data has no clicks. */
  clicks: Record<'brand' | 'nonBrand', number> | null;
  /** How many queries had their average position in each band. Null where the data has no positions. */
  queries: Record<PositionBand, number> | null;
}

export interface QueryMix extends AboutQueries {
  current: MixPoint | null;
  previous: MixPoint | null;
  /** The days of the period compared with, then those of the period itself. Empty where queries are not daily. */
  points: MixPoint[];
}

/** Remembers which queries are brand, since the same ones come up every day. */
function mixReader(db: Database, site: Site, filter: FactFilter): (period: Period, own: Slice[]) => Promise<MixPoint> {
  const [isBrand, known] = [brandMatcher(site), new Map<number, boolean>()];
  return async ({ start, end }, own) => {
    const { size, termIds, sums } = await tallyFacts(db, site, [own], ['term'], filter);
    const [clicked, , positionSum, ranked] = sums;
    const unjudged = [...termIds.filter((id, row) => id && clicked![row] && !known.has(id))];
    for (const [id, query] of await loadTerms(db, site, unjudged)) known.set(id, isBrand(query));

    const clicks = { brand: 0, nonBrand: 0 };
    const queries = { top3: 0, top10: 0, top20: 0, beyond: 0 };
    for (let row = 0; row < size; row++) {
      if (!termIds[row]) continue;
      if (clicked![row]) clicks[known.get(termIds[row]!) ? 'brand' : 'nonBrand'] += clicked![row]!;
      if (ranked![row]) queries[bandOf(positionSum![row]! / ranked![row]!)]++;
    }
    return {
      start,
      end,
      clicks: size === 0 || clicked!.some((value) => value >= 0) ? clicks : null,
      queries: size === 0 || ranked!.some((value) => value > 0) ? queries : null,
    };
  };
}

/** Brand against non-brand clicks, and queries by position: for the period, the one before, and each day of both. */
export const getQueryMix = siteVerb({
  access: 'read',
  input: z.object({ ...viewFields, ...scopeFields }).superRefine(checkRange),
  run: heavy('query mix', (input, { site }): Promise<QueryMix> =>
    consistentRead(async (db) => {
      const { plan, clusters, notes: unanswered } = await planForQueries(db, site, input);
      const filter = await resolveScope(db, site, input, clusters);
      const dataset = filter.pageIds ? 'searchQueryPages' : 'searchQueries';
      const window = plan?.windows[dataset];
      if (!window) {
        const notes = unanswered.length > 0 ? unanswered : [filter.pageIds ? notLinked : noQueries];
        return { current: null, previous: null, points: [], coverage: null, notes };
      }
      const mixOf = mixReader(db, site, filter);
      const points: MixPoint[] = [];
      for (const side of window.previous ? [window.previous, window] : [window]) {
        const days = chartSlices(side.slices, side.slices[0]?.dataset ?? dataset, side.period);
        for (const day of days.toSorted((a, b) => a.start.localeCompare(b.start))) points.push(await mixOf(day, [day]));
      }
      return {
        current: await mixOf(window.period, window.slices),
        previous: window.previous && (await mixOf(window.previous.period, window.previous.slices)),
        points,
        ...aboutQueries(window),
      };
    }),
  ),
});
