import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import { planReport } from '@/lib/analysis/report-plan';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { loadQueries } from '@/lib/traffic/reports/load-queries';
import { automaticBrandTerms, brandMatcher } from './brand';

export interface BrandView {
  /** From the site's name and domain, with spaces and accents removed. */
  automaticTerms: string[];
  /** The most-clicked queries that count as brand, to check the terms by. */
  queries: { query: string; clicks: number | null }[];
}

const QUERIES_SEARCHED = 2000;
const QUERIES_SHOWN = 20;

export const getBrand = siteVerb({
  access: 'read',
  input: z.object({}),
  run: heavy('brand queries', (_input, { site }): Promise<BrandView> =>
    consistentRead(async (db) => {
      const window = planReport(await loadSlices(db, site), {})?.windows.searchQueries;
      const selection = { sort: 'clicks', order: 'desc', limit: QUERIES_SEARCHED, offset: 0 } as const;
      const rows = window ? await loadQueries(db, site, { ...window, previous: null }, selection) : [];
      const isBrand = brandMatcher(site);
      const queries = rows
        .filter(({ query }) => isBrand(query))
        .slice(0, QUERIES_SHOWN)
        .map(({ query, clicks }) => ({ query, clicks }));
      return { automaticTerms: automaticBrandTerms(site), queries };
    }),
  ),
});
