import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { ORGANIC_SEARCH, sameName, type Filter } from '@/lib/analysis/filter';
import type { Note } from '@/lib/analysis/notes';
import type { Dataset, Slice } from '@/lib/analysis/slices';
import { maskOf } from '@/lib/data/facts/id-mask';
import { loadTerms } from '@/lib/data/facts/load-names';
import { tallyFacts } from '@/lib/data/facts/tally-facts';
import type { Narrowed } from '@/lib/traffic/pure/filter-sources';

const byMedium: Note = {
  code: 'organic_by_medium',
  message:
    'The stored visits name no channel, so organic search is taken to be those with the medium “organic”. GA4’s own channel can differ a little.',
};

/** Masks the slices whose rows all name a medium. The others stay as they are. */
async function maskByMedium(db: Database, site: Site, slices: Slice[]): Promise<Narrowed[]> {
  const { sliceIds, termIds } = await tallyFacts(db, site, [slices], ['slice', 'term']);
  const rows = Array.from(termIds, (termId, row) => ({ termId, sliceId: sliceIds[row]! }));
  const sources = await loadTerms(db, site, [...new Set(termIds)].filter(Boolean));
  // GA4 writes a lone `(not set)` or `(other)` where it knows neither.
  const lacksMedium = (termId: number): boolean => !/ \/ |^\((?:not set|other)\)$/.test(sources.get(termId) ?? '');
  const unfit = new Set(rows.flatMap(({ termId, sliceId }) => (lacksMedium(termId) ? sliceId : [])));
  const terms = maskOf([...sources.keys().filter((id) => / \/ organic$/i.test(sources.get(id)!))]);
  return slices.map((slice) =>
    unfit.has(slice.id)
      ? slice
      : { ...slice, narrowedBy: ['channel'], mask: { terms }, notes: [...slice.notes, byMedium] },
  );
}

/** Lets visits by source and medium answer for organic search, where nothing of their kind is stored by channel. */
export async function withOrganicByMedium(
  db: Database,
  site: Site,
  stored: Narrowed[],
  filter: Filter,
): Promise<Narrowed[]> {
  if (!sameName(filter.channel ?? '', ORGANIC_SEARCH) || filter.country || filter.device) return stored;
  const byDataset = Map.groupBy(stored, ({ dataset }) => dataset);
  const rivals: [Dataset, Dataset][] = [
    ['analyticsLandings', 'analyticsLandingsBySegment'],
    ['analyticsSources', 'analyticsSiteBySegment'],
  ];
  for (const [dataset, split] of rivals) {
    const own = byDataset.get(dataset);
    const hasChannels =
      byDataset.get(split)?.some(({ splitBy }) => splitBy?.includes('channel')) ||
      own?.some(({ narrowedBy }) => narrowedBy);
    if (own && !hasChannels) byDataset.set(dataset, await maskByMedium(db, site, own));
  }
  return [...byDataset.values()].flat();
}
