import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import { compare, totalOf, unknownSums, type Sums } from '@/lib/analysis/figures';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import { pageLabel, type Coverage } from '@/lib/analysis/report';
import { isCapped } from '@/lib/analysis/report-plan';
import { coverageOfWindow, type Side } from '@/lib/analysis/window';
import { checkRange } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadPageNames, loadTerms } from '@/lib/data/facts/load-names';
import { queryNotes } from './leading-queries';
import { noQueries, notLinked, planForQueries } from './list-queries';
import { loadQueries, queryRowsAt, sumQueries, type QueryRow } from './load-queries';
import { noData, viewFields } from './open-view';
import { orderQueries } from './query-sums';
import { resolveScope } from './scope';

/** The list is of the pages that Google showed for the query. */
export interface QueryDetail extends QueryRow, Period, List<Omit<QueryRow, 'query'> & { label: string }> {
  coverage: Coverage | null;
  notes: Note[];
}

/** A query that has no row had nothing, unless the period is unknown or its table was cut off. */
const absentFrom = (side?: Side | null): Sums =>
  side && !isCapped(side.slices) ? totalOf([{ clicks: 0, impressions: 0 }]) : unknownSums();

export const getQuery = siteVerb({
  access: 'read',
  input: z.object({ ...viewFields, queryId: z.string(), ...listFields(15) }).superRefine(checkRange),
  run: heavy('query', (input, { site }): Promise<QueryDetail> =>
    consistentRead(async (db) => {
      const filter = await resolveScope(db, site, { query: input.queryId });
      const { plan, notes } = await planForQueries(db, site, input);
      if (!plan) throw noData();
      const { searchQueries: window, searchQueryPages: byPage } = plan.windows;
      const selection = { ...filter, sort: 'clicks', order: 'desc' } as const;

      const [found] = window ? await loadQueries(db, site, window, { ...selection, limit: 1, offset: 0 }) : [];
      const query = [...(await loadTerms(db, site, filter.termIds!)).values()][0]!;
      const own = found ?? { id: input.queryId, query, ...compare(absentFrom(window), absentFrom(window?.previous)) };

      const { limit, offset } = listWindow(input);
      const sums = byPage && (await sumQueries(db, site, byPage, { ...filter, byPage: true }));
      const rows = sums
        ? await queryRowsAt(db, site, sums, orderQueries(sums, selection, offset + limit).slice(offset))
        : [];
      const names = await loadPageNames(
        db,
        site,
        rows.flatMap(({ pageId }) => pageId ?? []),
      );
      const pages = rows.map(({ query: _, pageId, ...figures }) => {
        const page = names.find(({ id }) => id === pageId);
        return { ...figures, id: String(pageId), label: page ? pageLabel(page, site.host) : '(not set)' };
      });
      return {
        ...own,
        ...(window?.period ?? plan.period),
        coverage: coverageOfWindow(window),
        ...toList(pages, input),
        notes: window
          ? [...queryNotes(window), ...(byPage ? [] : [notLinked])]
          : notes.length > 0
            ? notes
            : [noQueries],
      };
    }),
  ),
});
