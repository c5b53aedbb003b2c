import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import type { SourceRow } from '@/lib/analysis/report';
import { planReport, requestFor } from '@/lib/analysis/report-plan';
import { assignPages, vanityMatcher } from '@/lib/analysis/roll-up';
import { notFound } from '@/lib/platform/errors';
import { checkRange } from '@/lib/platform/input';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadFolds } from '@/lib/data/facts/folds';
import { loadSpellings } from '@/lib/data/facts/load-spellings';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { filterSlices } from '@/lib/traffic/filters/filter-slices';
import { unknownSums } from '@/lib/analysis/figures';
import { toPageRow, type PageRow } from './list-pages';
import { openView, viewFields } from './open-view';
import { factIdOf } from './scope';
import { sourceRows, sumWindow } from './window-sums';

export interface PageDetail extends PageRow, Period {
  /** The addresses in the data that are read as this page, at most 100. One on another host starts with it. */
  spellings: string[];
  notes: Note[];
  clusters: { id: string; name: string }[];
  isVanity: boolean;
  /** Sessions that landed here, by `source / medium`. */
  sources: SourceRow[];
}

export const getPage = siteVerb({
  access: 'read',
  input: z.object({ ...viewFields, pageId: z.string() }).superRefine(checkRange),
  run: heavy('page', (input, { site }): Promise<PageDetail> =>
    consistentRead(async (db) => {
      const askedId = factIdOf('Page', input.pageId);
      const pageId = (await loadFolds(db, site)).pageOf(askedId);
      const [name] = await loadPageNames(db, site, [pageId || askedId]);
      if (!name) throw notFound('Page');
      const { report, loadPages } = await openView(db, site, input);
      const table = await loadPages();
      // A snapshot keeps a page that has since been joined to another, or left out.
      const rowOf = (wanted: number): number => table.names.findIndex(({ id }) => id === wanted);
      const row = rowOf(askedId) >= 0 ? rowOf(askedId) : rowOf(pageId);
      const page =
        row >= 0
          ? table.pageAt(row)
          : {
              ...name,
              current: unknownSums(),
              previous: unknownSums(),
            };

      const period = report.coverage.pageSessions;
      const window = period
        ? planReport((await filterSlices(db, site, report.filter ?? {})).slices, requestFor(period, report.comparison))
            ?.windows.analyticsLandings
        : undefined;
      const landings = await sumWindow(db, site, window, [], { pageIds: [page.id] });
      const { members } = assignPages([page], report.clusters);
      return {
        ...toPageRow(page, site.host),
        spellings: await loadSpellings(db, site, page),
        start: report.start,
        end: report.end,
        notes: report.notes,
        clusters: report.clusters
          .filter((_, index) => members[index]!.length > 0)
          .map(({ id, name }) => ({ id, name })),
        isVanity: vanityMatcher(report)(page),
        sources: sourceRows(landings, (source) => source),
      };
    }),
  ),
});
