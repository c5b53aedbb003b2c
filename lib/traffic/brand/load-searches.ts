import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { ALL_TIME } from '@/lib/analysis/periods';
import { chooseSlices, daysCovered, spanOf, type Dataset, type Slice } from '@/lib/analysis/slices';
import { sumKnown } from '@/lib/analysis/statistics';
import type { Window } from '@/lib/analysis/window';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import type { Search } from '@/lib/traffic/pure/brand/searches';
import { loadQueries } from '@/lib/traffic/reports/load-queries';

export type StoredSearch = Omit<Search, 'position'> & { position: number | null };

const QUERIES_READ = 2000;
/** A quarter, so that a small site's terms do not come and go. A large site says enough in fewer days. */
const MOST = { tables: 91, rows: 300_000 };

function newest(slices: Slice[], dataset: Dataset): Slice[] {
  let rows = 0;
  return chooseSlices(slices, dataset, ALL_TIME)
    .slice(-MOST.tables)
    .reverse()
    .filter(({ rowCount }, age) => (rows += rowCount) <= MOST.rows || age === 0)
    .reverse();
}

const windowOf = (slices: Slice[]): Window => ({
  slices,
  period: spanOf(slices)!,
  basis: slices[0]!.basis,
  filter: slices[0]!.filter,
  previous: null,
});

/** The site's address, and its versions in other languages, such as /de/ or /en-gb/. */
async function homePageIds(db: Database, site: Site): Promise<number[]> {
  const root = new URL(site.url).pathname.replace(/\/$/, '');
  const isHome = (path: string): boolean =>
    path.startsWith(root) && /^(\/[a-z]{2}([-_][a-z]{2})?)?\/?$/i.test(path.slice(root.length));
  const pages = await loadPageNames(db, site);
  return pages.filter(({ host, spellings }) => host === site.host && isHome(spellings[0]!)).map(({ id }) => id);
}

/** The site's most-clicked recent queries, most clicked first, and its home page's clicks over the same days. */
export async function loadSearches(
  db: Database,
  site: Site,
): Promise<{ searches: StoredSearch[]; homeClicks: number | null }> {
  const slices = await loadSlices(db, site);
  const own = [newest(slices, 'searchQueries'), newest(slices, 'searchQueryPages')].find(({ length }) => length > 0);
  if (!own) return { searches: [], homeClicks: null };
  const top = { sort: 'clicks', order: 'desc', limit: QUERIES_READ, offset: 0 } as const;
  const rows = await loadQueries(db, site, windowOf(own), top);

  const pageIds = await homePageIds(db, site);
  const beside = (dataset: Dataset): Slice[] => (pageIds.length > 0 ? chooseSlices(slices, dataset, spanOf(own)!) : []);
  const linked = beside('searchQueryPages');
  const pages = [beside('searchPages'), linked].find(({ length }) => length > 0);
  const isLinked = linked.length > 0 && daysCovered(linked) >= daysCovered(own) * 0.8;
  const onHome = isLinked ? await loadQueries(db, site, windowOf(linked), { ...top, pageIds }) : [];
  const clicksOnHome = new Map(onHome.map(({ id, clicks }) => [id, clicks]));
  const home = pages ? await sumFacts(db, site, pages, [], { pageIds }) : [];
  return {
    searches: rows.map(({ id, query, clicks, impressions, position }) => ({
      query,
      clicks: clicks ?? 0,
      impressions: impressions ?? 0,
      position,
      homeClicks: isLinked ? (clicksOnHome.get(id) ?? 0) : null,
    })),
    homeClicks: sumKnown(home.map(({ clicks }) => clicks ?? null)),
  };
}
