import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import { normalizeHost } from '@/lib/analysis/urls';
import { countCitations, isWithin, mapToSite, type Citation, type CitationCount } from '@/lib/traffic/pure/citations';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { text } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadPageNames, type PageName } from '@/lib/data/facts/load-names';
import { pagesOfCluster } from '@/lib/traffic/reports/open-view';
import { loadCompetitors } from '../answers/reader';
import { openScope, scopeFields, type ScopeInput } from './scope';
import { loadSourcedAnswers } from '@/lib/traffic/reports/site-citations';

interface Source extends CitationCount {
  domain: string;
  owner: 'you' | 'competitor' | 'other';
}

export interface CitedDomainRow extends Source {
  pages: number;
}

export interface CitedPageRow extends Source, Citation {
  /** For the site's own pages: the page in its traffic data, and the clusters that it is in. */
  pageId: string | null;
  clusters: string[];
}

export interface CitationList<Row> extends List<Row>, Period {
  /** Those whose sources are known. */
  answers: number;
  engines: string[];
}

async function loadCited(db: Database, site: Site, input: ScopeInput, known: PageName[] = []) {
  const { period, within } = await openScope(db, site, input);
  const sourced = await loadSourcedAnswers(db, within(period));
  const competitors = await loadCompetitors(db, site);
  const ownerOf = (domain: string): Source['owner'] => {
    if (isWithin(domain, site.host)) return 'you';
    return competitors.some(({ host, removedAt }) => !removedAt && isWithin(domain, host)) ? 'competitor' : 'other';
  };
  const engines = [...new Set(sourced.map(({ engine }) => engine))].sort();
  return {
    summary: { ...period, answers: sourced.length, engines },
    ownerOf,
    ...countCitations(sourced, site.host, known),
  };
}

export const listCitedDomains = siteVerb({
  access: 'read',
  input: z.object({ ...scopeFields, ...listFields(50) }),
  async run(input, { site }): Promise<CitationList<CitedDomainRow>> {
    const { summary, domains, ownerOf } = await consistentRead((db) => loadCited(db, site, input));
    return {
      ...summary,
      ...sliceList(
        domains.map((row) => ({ ...row, owner: ownerOf(row.domain) })),
        input,
      ),
    };
  },
});

/** `cluster` keeps the site's own pages in that cluster, or in `unclustered`. */
export const listCitedPages = siteVerb({
  access: 'read',
  input: z.object({ ...scopeFields, domain: text(300).optional(), cluster: z.string().optional(), ...listFields(50) }),
  run: heavy('cited pages', (input, { site }): Promise<CitationList<CitedPageRow>> =>
    consistentRead(async (db) => {
      const known = await loadPageNames(db, site);
      const { summary, pages, ownerOf } = await loadCited(db, site, input, known);
      const clusters = await loadClusters(db, site);
      const own = mapToSite(pages, site.host, known, clusters);
      const ownByKey = new Map(own.map((page) => [page.key, page]));
      const domain = input.domain && normalizeHost(input.domain);
      const rows = (input.cluster ? pagesOfCluster(own, clusters, input.cluster) : pages)
        .filter((page) => !domain || isWithin(page.domain, domain))
        .map(({ key, url, title, domain, citations, byEngine }) => {
          const { pageId = null, clusterIds = [] } = ownByKey.get(key) ?? {};
          const names = clusterIds.map((id) => clusters.find((cluster) => cluster.id === id)!.name);
          return {
            url,
            title,
            domain,
            owner: ownerOf(domain),
            citations,
            byEngine,
            pageId: pageId?.toString() ?? null,
            clusters: names,
          };
        });
      return { ...summary, ...sliceList(rows, input) };
    }),
  ),
});
