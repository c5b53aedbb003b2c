import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadSearches, type StoredSearch } from '@/lib/traffic/brand/load-searches';
import { clicksOf } from '@/lib/traffic/pure/brand/searches';
import { compact } from '@/lib/traffic/pure/brand/spelling';
import { brandMatcher, foundBrandTerms } from './brand';

interface BrandQuery {
  query: string;
  clicks: number | null;
}

export interface BrandTerm {
  /** In square brackets where only a query that says nothing else counts. */
  term: string;
  /** `added` is one of the site's `brandTerms`. */
  source: 'found' | 'added';
  /** How many of the site's top queries it catches, and their clicks. */
  queryCount: number;
  clicks: number;
  /** The most clicked of them. */
  examples: string[];
}

export interface BrandView {
  /** The terms that were found, with spaces and accents removed. */
  automaticTerms: string[];
  terms: BrandTerm[];
  /** A user has checked the terms, so new data does not change them. */
  isConfirmed: boolean;
  /** False until the site has queries to check the terms by. */
  hasQueries: boolean;
  /** The most-clicked queries that count as brand, to check the terms by. */
  queries: BrandQuery[];
}

const QUERIES_SHOWN = 20;
const EXAMPLES = 5;

export const getBrand = siteVerb({
  access: 'read',
  input: z.object({}),
  run: heavy('brand queries', (_input, { site }): Promise<BrandView> =>
    consistentRead(async (db) => {
      const { searches } = await loadSearches(db, site);
      const caughtBy = (isBrand: (query: string) => boolean, among: StoredSearch[]): StoredSearch[] =>
        among.filter(({ query }) => isBrand(query));
      const [found, brand] = [foundBrandTerms(site), caughtBy(brandMatcher(site), searches)];
      const described = (term: string, source: BrandTerm['source']): BrandTerm => {
        const own = caughtBy(brandMatcher(site, [term]), brand);
        const examples = own.slice(0, EXAMPLES).map(({ query }) => query);
        return { term, source, queryCount: own.length, clicks: clicksOf(own), examples };
      };
      return {
        automaticTerms: found.map(compact),
        terms: [
          ...found.map((term) => described(term, 'found')),
          ...site.brandTerms.map((term) => described(term, 'added')),
        ],
        isConfirmed: site.isBrandConfirmed,
        hasQueries: searches.length > 0,
        queries: brand.slice(0, QUERIES_SHOWN).map(({ query, clicks }) => ({ query, clicks })),
      };
    }),
  ),
});
