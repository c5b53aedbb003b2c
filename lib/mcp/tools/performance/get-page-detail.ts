import { z } from 'zod';
import { compare, unknownSums } from '@/lib/analysis/figures';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { daysEnding } from '@/lib/analysis/periods';
import { DEFAULT_DAYS } from '@/lib/analysis/report-plan';
import { today } from '@/lib/platform/clock';
import { AppError, notFound } from '@/lib/platform/errors';
import { getPageProfile, type PageProfile } from '@/lib/advice/page/get-page-profile';
import { getPage } from '@/lib/traffic/reports/get-page';
import { listQueries } from '@/lib/traffic/reports/list-queries';
import { siteTool } from '../../define-tool';
import { filterArguments } from '../../filter-arguments';
import * as shared from '../../schemas';
import { intervalArgument, trend, trendAround } from '../../trend';
import { pageProfile } from './page-profile-schema';

const SOURCES_SHOWN = 10;
const LINKS_SHOWN = 10;

const { pageMatch: _, ...pageFilters } = filterArguments;

const noFigures: Note = { code: 'no_traffic', message: 'No stored figures name this page.' };

const isKnown = ({ indexStatus, isInSitemap, snippet, watch, audit }: PageProfile): boolean =>
  Boolean(indexStatus ?? snippet ?? watch ?? audit ?? isInSitemap);

/** Programs expect another site's address to be a page that is not found. */
function asNotFound(error: unknown): never {
  const details = error instanceof AppError ? (error.details as { isOutsideSite?: true } | undefined) : undefined;
  throw details?.isOutsideSite ? notFound('Page') : error;
}

export const getPageDetailTool = siteTool({
  name: 'get_page_detail',
  title: 'One page in detail',
  description:
    'Everything about one page: whether Google has indexed it and why not, its figures against the period before, its queries, sources and trend, its title and description, changes, audit problems, links in, AI citations and open actions.',
  tags: ['pages', 'search', 'analytics', 'indexing'],
  openWorld: true,
  verb: getPage,
  input: z.object({
    page: z.string().describe('The page’s address or path, such as /pricing.'),
    check_index: z.boolean().optional().describe('Ask Google now whether it is indexed. It need not have traffic.'),
    ...shared.periodArguments,
    ...pageFilters,
    interval: intervalArgument.optional(),
    order: shared.orderArgument,
    ...shared.pagingArguments(15, 'queries'),
  }),
  output: shared.period.extend({
    label: z.string(),
    spellings: z.array(z.string()).describe('The addresses that are read as this page.'),
    ...shared.compared.shape,
    clusters: z.array(z.object({ name: z.string() })),
    isVanity: z.boolean(),
    sources: z.array(shared.sourceRow).describe('The ten largest, by source / medium.'),
    trend,
    queries: z.array(shared.queryRow),
    ...pageProfile.shape,
    notes: shared.notes,
    nextCursor: shared.nextCursor,
  }),
  examples: [
    { ask: 'How is the guide doing, and what does it rank for?', args: { site_id: '{siteId}', page: '{page}' } },
    { ask: 'Is this page indexed?', args: { site_id: '{siteId}', page: '{page}' } },
  ],
  async run({ page: address, check_index: checkIndex, interval, order, limit, cursor, ...view }, { actor, siteId }) {
    const found = await getPageProfile(actor, { siteId, page: address, checkIndex }).catch(asNotFound);
    const { pageId: page, linksIn } = found;
    const profile = { ...found, linksIn: linksIn && { ...linksIn, pages: linksIn.pages.slice(0, LINKS_SHOWN) } };
    if (page === null) {
      if (!checkIndex && !isKnown(found)) throw notFound('Page');
      const { start, end } = view;
      return {
        ...profile,
        ...(start && end ? { start, end } : daysEnding(today(), DEFAULT_DAYS)),
        ...compare(unknownSums(), unknownSums()),
        ...{ spellings: [], clusters: [], isVanity: false, sources: [], trend: [], queries: [], nextCursor: null },
        notes: [...found.notes, noFigures],
      };
    }
    const { sources, ...detail } = await getPage(actor, { siteId, pageId: page, ...view });
    const queries = await listQueries(actor, { siteId, page, order, limit, cursor, ...view });
    return {
      ...profile,
      ...detail,
      sources: sources.slice(0, SOURCES_SHOWN),
      trend: await trendAround(actor, { siteId, page, interval, ...view }, detail, null),
      queries: queries.data,
      notes: distinctNotes([...detail.notes, ...queries.notes, ...found.notes]),
      nextCursor: queries.nextCursor,
    };
  },
});
