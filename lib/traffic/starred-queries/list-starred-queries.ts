import { z } from 'zod';
import { consistentRead, database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { coverageOfWindow } from '@/lib/analysis/window';
import { checkRange } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import { queryNotes, type AboutQueries } from '@/lib/traffic/reports/leading-queries';
import { noQueries, planForQueries } from '@/lib/traffic/reports/list-queries';
import { viewFields } from '@/lib/traffic/reports/open-view';
import { followStars, type StarredQuery } from './follow-stars';
import { loadStars, MAX_STARS } from './stars';

export interface StarredList extends List<StarredQuery>, AboutQueries {}

const listInput = z.object({ ...viewFields, ...listFields(MAX_STARS) }).superRefine(checkRange);

const computeStarred = offLoop(
  'starred queries',
  (site: Site, input: z.output<typeof listInput>): Promise<StarredList> =>
    consistentRead(async (db) => {
      const { plan, notes } = await planForQueries(db, site, input);
      const window = plan?.windows.searchQueries;
      const unanswered = notes.length > 0 ? notes : [noQueries];
      return {
        ...sliceList(await followStars(db, site, window), input),
        coverage: coverageOfWindow(window),
        notes: window ? queryNotes(window) : unanswered,
      };
    }),
);

/** With each one's figures, and its position day by day. */
export const listStarredQueries = siteVerb({
  access: 'read',
  input: listInput,
  run: async (input, { site }): Promise<StarredList> =>
    (await loadStars(database(), site)).length > 0
      ? computeStarred(site, input)
      : { data: [], nextCursor: null, coverage: null, notes: [] },
});
