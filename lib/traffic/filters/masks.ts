import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { compileExpression } from '@/lib/analysis/expressions';
import type { Filter } from '@/lib/analysis/filter';
import { compilePatterns } from '@/lib/analysis/patterns';
import type { IdMask } from '@/lib/analysis/slices';
import { findTerms } from '@/lib/data/facts/find-terms';
import { maskOf } from '@/lib/data/facts/id-mask';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { untilChanged } from '@/lib/data/facts/until-changed';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { pagesOfCluster } from '@/lib/traffic/clusters/cluster-pages';
import { brandMatcher } from '@/lib/traffic/diagnosis/brand';

/** One screen asks several times, and matching every name is most of what a filter costs. */
function remember(db: Database, site: Site, inputs: unknown[], find: () => Promise<number[]>): Promise<IdMask> {
  return untilChanged(db, site, `mask ${JSON.stringify(inputs)}`, {
    load: async () => maskOf(await find()),
    bytesOf: ({ numbers }) => numbers.byteLength,
  });
}

/** Undefined where the filter says nothing of pages. */
export async function pageMask(db: Database, site: Site, filter: Filter): Promise<IdMask | undefined> {
  const { cluster, pageMatch } = filter;
  if (cluster === undefined && pageMatch === undefined) return undefined;
  const clusters = cluster === undefined ? [] : await loadClusters(db, site);
  return remember(
    db,
    site,
    ['pages', pageMatch, cluster, clusters.map(({ id, patterns }) => [id, patterns])],
    async () => {
      const all = await loadPageNames(db, site);
      const pages = cluster === undefined ? all : pagesOfCluster(all, clusters, cluster);
      const matching = pageMatch === undefined ? pages : pages.filter(compilePatterns([`re:${pageMatch}`]));
      return matching.map(({ id }) => id);
    },
  );
}

/** Undefined where the filter says nothing of queries. */
export async function queryMask(db: Database, site: Site, filter: Filter): Promise<IdMask | undefined> {
  const { brand, queryMatch } = filter;
  if (brand === undefined && queryMatch === undefined) return undefined;
  const inputs = [
    'queries',
    queryMatch,
    brand,
    site.name,
    site.host,
    site.brandTerms,
    site.brandExclusions,
    site.learnedBrandTerms,
  ];
  return remember(db, site, inputs, () => {
    const expression = queryMatch === undefined ? null : compileExpression(queryMatch);
    if (expression && 'problem' in expression) throw new Error(`Unchecked expression: ${expression.problem}`);
    const isBrand = brand === undefined ? null : brandMatcher(site);
    return findTerms(db, site, (query) => (expression?.test(query) ?? true) && (!isBrand || isBrand(query) === brand));
  });
}
