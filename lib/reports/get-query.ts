import { sql } from 'drizzle-orm';
import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import { compare, totalOf, unknownSums } from '@/lib/analysis/figures';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { pageLabel, type Coverage } from '@/lib/analysis/report';
import { windowNotes } from '@/lib/analysis/report-notes';
import { isCapped } from '@/lib/analysis/report-plan';
import { checkRange } from '@/lib/core/input';
import { listFields, listWindow, toList, type List } from '@/lib/core/list';
import { siteVerb } from '@/lib/core/verb';
import { loadPageNames, loadTerms } from '@/lib/facts/load-names';
import { noQueries, notLinked, planForQueries } from './list-queries';
import { loadQueries, queryRowsSql, toQueryRow, type QueryRow, type SummedQuery } from './load-queries';
import { noData, viewFields } from './open-view';
import { resolveScope } from './scope';
import { coverageOfWindow } from './window-sums';

/** The list is of the pages that Google showed for the query. */
export interface QueryDetail extends QueryRow, Period, List<Omit<QueryRow, 'query'> & { label: string }> {
  coverage: Coverage | null;
  notes: Note[];
}

export const getQuery = siteVerb({
  access: 'read',
  input: z.object({ ...viewFields, queryId: z.string(), ...listFields(15) }).superRefine(checkRange),
  run: (input, { site }): Promise<QueryDetail> =>
    consistentRead(async (db) => {
      const filter = await resolveScope(db, site, { query: input.queryId });
      const { plan } = await planForQueries(db, site, input);
      if (!plan) throw noData();
      const { searchQueries: window, searchQueryPages: byPage } = plan.windows;
      const selection = { ...filter, sort: 'clicks', order: 'desc' } as const;

      const [found] = window ? await loadQueries(db, site, window, { ...selection, limit: 1, offset: 0 }) : [];
      const absent = window && !isCapped(window.slices) ? totalOf([{ clicks: 0, impressions: 0 }]) : unknownSums();
      const query = [...(await loadTerms(db, site, filter.termIds!)).values()][0]!;
      const own = found ?? { id: input.queryId, query, ...compare(absent, unknownSums()) };

      const { limit, offset } = listWindow(input);
      const pagesSql = byPage && queryRowsSql(site, byPage, { ...selection, byPage: true });
      const rows = pagesSql
        ? (await db.execute<SummedQuery>(sql`${pagesSql}, page_id limit ${limit} offset ${offset}`)).rows
        : [];
      const names = await loadPageNames(
        db,
        site,
        rows.flatMap((row) => row.page_id ?? []),
      );
      const pages = rows.map((row) => {
        const { query: _, ...figures } = toQueryRow(row);
        const page = names.find(({ id }) => id === row.page_id);
        return { ...figures, id: String(row.page_id), label: page ? pageLabel(page, site.host) : '(not set)' };
      });
      return {
        ...own,
        ...(window?.period ?? plan.period),
        coverage: coverageOfWindow(window),
        ...toList(pages, input),
        notes: window ? [...windowNotes(window), ...(byPage ? [] : [notLinked])] : [noQueries],
      };
    }),
});
