import { sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { addByHost, type HostHits } from '@/lib/analysis/left-out';
import { leftOutOf } from '@/lib/analysis/left-out-notes';
import { addDays } from '@/lib/analysis/periods';
import { chooseSlices, type Dataset, type Slice } from '@/lib/analysis/slices';
import { onSurface } from '@/lib/analysis/surfaces';
import { loadAllSlices } from './load-slices';
import { readBlocks } from './read-blocks';

export interface HostSeen extends HostHits {
  /** The addresses on it that were ever stored. */
  addresses: number;
  /** These are the site's own host's addresses outside its folder. */
  isOutside: boolean;
}

const RECENT_DAYS = 90;

/** The figure that each dataset gives, and its place among the stored measures. */
const measured = [
  ['searchPages', 'clicks', 0],
  ['analyticsPages', 'views', 0],
  ['analyticsLandings', 'sessions', 1],
] as const;

/** Those that end in the dataset's last 90 days. */
function recent(slices: Slice[], dataset: Dataset): Slice[] {
  const chosen = chooseSlices(slices, dataset, { start: '1900-01-01', end: '2999-12-31' });
  return chosen.filter(({ end }) => end > addDays(chosen.at(-1)!.end, -RECENT_DAYS));
}

/** Every host that the site's data names, whether it counts or not, with its recent traffic. Largest first. */
export async function loadHostsSeen(db: Database, site: Site): Promise<HostSeen[]> {
  // No host is empty, so that name is free for the own host's outside.
  const { rows } = await db.execute<{ place: string; addresses: number; ids: number[] | null }>(sql`
    select place, count(*)::int as addresses, json_agg(id) filter (where place <> ${site.host}) as ids
    from pages, lateral (select case when host = ${site.host} and read_as = 0 then '' else host end as place) placed
    where site_key = ${site.key} and (in_search or in_analytics) group by place`);
  const placeOf = new Map(rows.flatMap(({ place, ids }) => (ids ?? []).map((id) => [id, place] as const)));
  const slices = onSurface(await loadAllSlices(db, site));

  const hits: HostHits[] = rows.map(({ place }) => ({ host: place }));
  for (const [dataset, metric, measure] of measured) {
    const chosen = recent(slices, dataset);
    const sums = new Map<string, number>();
    for await (const { rowCount, pageIds, values } of readBlocks(db, site, chosen, {}, { asStored: true })) {
      for (let row = 0; row < rowCount; row++) {
        const place = placeOf.get(pageIds[row]! | 0) ?? site.host;
        if (pageIds[row]) sums.set(place, (sums.get(place) ?? 0) + (values[measure]![row]! || 0));
      }
    }
    const unfetched = leftOutOf(chosen.map((slice) => ({ ...slice, leftOut: null })));
    for (const [host, count] of sums) hits.push({ host, [metric]: count });
    for (const each of unfetched) hits.push({ ...each, host: each.host === site.host ? '' : each.host });
  }
  const counts = new Map(rows.map(({ place, addresses }) => [place, addresses]));
  return addByHost(hits).map((each) => ({
    ...each,
    host: each.host || site.host,
    addresses: counts.get(each.host) ?? 0,
    isOutside: each.host === '',
  }));
}
