import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { compileExpression } from '@/lib/analysis/expressions';
import type { Filter } from '@/lib/analysis/filter';
import { compilePatterns } from '@/lib/analysis/patterns';
import { everyTerm, loadPageNames } from '@/lib/data/facts/load-names';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { pagesOfCluster } from '@/lib/traffic/clusters/cluster-pages';
import { brandMatcher } from '@/lib/traffic/diagnosis/brand';

/** At two bytes for each of a site's pages or queries, these are 32 MB where every site has a million. */
const MASKS_REMEMBERED = 16;

const remembered = new Map<string, Uint16Array>();

/** One screen asks several times, and matching every name is most of what a filter costs. */
async function remember(site: Site, inputs: unknown[], make: () => Promise<Uint16Array>): Promise<Uint16Array> {
  const key = JSON.stringify([site.id, site.dataVersion, ...inputs]);
  const mask = remembered.get(key) ?? (await make());
  remembered.delete(key);
  remembered.set(key, mask);
  if (remembered.size > MASKS_REMEMBERED) remembered.delete(remembered.keys().next().value!);
  return mask;
}

export function maskOf(ids: number[], numberOf: (id: number) => number = () => 1): Uint16Array {
  const mask = new Uint16Array(ids.reduce((highest, id) => Math.max(highest, id), 0) + 1);
  for (const id of ids) mask[id] = numberOf(id);
  return mask;
}

// A sync of rows by segment can add names and leave the data version as it is, so masks go by the newest slice too.

/** Undefined where the filter says nothing of pages. */
export async function pageMask(
  db: Database,
  site: Site,
  filter: Filter,
  newestSlice: number,
): Promise<Uint16Array | undefined> {
  const { cluster, pageMatch } = filter;
  if (cluster === undefined && pageMatch === undefined) return undefined;
  const clusters = cluster === undefined ? [] : await loadClusters(db, site);
  return remember(
    site,
    ['pages', newestSlice, pageMatch, cluster, clusters.map(({ id, patterns }) => [id, patterns])],
    async () => {
      const all = await loadPageNames(db, site);
      const pages = cluster === undefined ? all : pagesOfCluster(all, clusters, cluster);
      const matching = pageMatch === undefined ? pages : pages.filter(compilePatterns([`re:${pageMatch}`]));
      return maskOf(matching.map(({ id }) => id));
    },
  );
}

/** Undefined where the filter says nothing of queries. */
export async function queryMask(
  db: Database,
  site: Site,
  filter: Filter,
  newestSlice: number,
): Promise<Uint16Array | undefined> {
  const { brand, queryMatch } = filter;
  if (brand === undefined && queryMatch === undefined) return undefined;
  return remember(
    site,
    ['queries', newestSlice, queryMatch, brand, site.name, site.host, site.brandTerms, site.brandExclusions],
    async () => {
      const expression = queryMatch === undefined ? null : compileExpression(queryMatch);
      if (expression && 'problem' in expression) throw new Error(`Unchecked expression: ${expression.problem}`);
      const isBrand = brandMatcher(site);
      const ids: number[] = [];
      for await (const batch of everyTerm(db, site))
        for (const [id, query] of batch)
          if ((expression?.test(query) ?? true) && (brand === undefined || isBrand(query) === brand)) ids.push(id);
      return maskOf(ids);
    },
  );
}
