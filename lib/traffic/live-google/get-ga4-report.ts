import { z } from 'zod';
import { consistentRead, database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Filter } from '@/lib/analysis/filter';
import { leftOutNotes } from '@/lib/analysis/left-out-notes';
import type { Note } from '@/lib/analysis/notes';
import { chosenEventsNote } from '@/lib/analysis/outcomes';
import { addDays } from '@/lib/analysis/periods';
import { scopeOf } from '@/lib/analysis/site-scope';
import { today } from '@/lib/platform/clock';
import { checkRange, isoDate } from '@/lib/platform/input';
import { listFields, sliceList, type List, type ListInput } from '@/lib/platform/list';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import type { ReportFilter } from '@/lib/services/google/analytics-data';
import { knownOrNull } from '@/lib/data/facts/columns';
import { reasonFor } from '@/lib/data/sync/engine/analytics-gaps';
import { notesOn, truncated } from '@/lib/data/sync/engine/analytics-notes';
import { runReportCounting } from '@/lib/data/sync/engine/chosen-events';
import { byHost, narrowAnalyticsProperty } from '@/lib/data/sync/narrowing/analytics-narrowing';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import { askGoogle, cutOff, MAX_LIVE_ROWS, type LiveProperty, type Provenance } from './ask-google';
import { findLinkedProperty, type LinkedProperty } from './linked-property';
import { ga4TermsOf, liveFilterFields } from './live-filters';
import { nameList, startField } from './report-input';
import { byKeys } from './search-table';
import { cannotAnswer, ownSlices, storedFirst } from './stored-first';
import { storedGa4Rows, type Ga4Request, type Ga4Row } from './stored-ga4';

/** A row has each dimension and metric under its name. */
export interface Ga4Report extends Ga4Request, Provenance, List<Record<string, string | number | null>> {
  /** Null for a site that has only imports. */
  property: string | null;
  /** The ISO code of the currency of any money in it. */
  currency: string | null;
  rowCount: number;
  notes: Note[];
}

type Table = Provenance & { currency: string | null; rows: Ga4Row[]; notes: Note[] };

const apiName = z.string().regex(/^[a-z][\w:]{0,99}$/i, 'must be a GA4 API name, such as sessions or pagePath');

const unfinished: Note = { code: 'partial', message: 'GA4 is still counting the last two days, so they may yet rise.' };

async function liveTable(
  site: Site,
  linked: LiveProperty,
  { start, end, metrics, dimensions }: Ga4Request,
  terms: ReportFilter[],
): Promise<Table> {
  const query = { startDate: start, endDate: end, metrics, dimensions };
  // A report that names each event shows them all.
  const counted = metrics.includes('keyEvents') && !dimensions.includes('eventName') ? site.countedEvents : [];
  const { content, ...provenance } = await askGoogle(
    site,
    linked,
    { ...query, ...(terms.length > 0 && { terms }), ...(counted.length > 0 && { counted }) },
    async (send) => {
      const { filter: own, outside } = await narrowAnalyticsProperty(send, linked.property, scopeOf(site), {
        start,
        end,
      });
      const filter = terms.length > 0 ? { andGroup: { expressions: [...(own ? [own] : []), ...terms] } } : own;
      return {
        ...(await runReportCounting(counted, send, linked.property, { ...query, filter }, MAX_LIVE_ROWS)),
        // What other hosts had is counted without the filter.
        leftOut: terms.length > 0 ? [] : byHost(outside),
      };
    },
  );
  const filtered = (['analyticsPages', 'analyticsLandings'] as const).map((dataset) => ({
    dataset,
    filteredOut: content.leftOut,
  }));
  const spelled = (key: string, index: number): string =>
    dimensions[index] === 'date' ? key.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3') : key;
  const reason = reasonFor(content);
  const notes = [
    ...notesOn(content),
    ...(counted.length > 0 ? [chosenEventsNote(counted)] : []),
    ...leftOutNotes(filtered, site),
    ...(reason ? [{ ...truncated, message: `${truncated.message} Google said: ${reason}` }] : []),
    ...(content.rows.length >= MAX_LIVE_ROWS ? [cutOff] : []),
    ...(end >= addDays(today(), -1) ? [unfinished] : []),
  ];
  const rows = content.rows.map(({ keys, values }) => ({ keys: keys.map(spelled), values: values.map(knownOrNull) }));
  return { ...provenance, currency: content.metadata[0]?.currencyCode ?? site.currency, rows, notes };
}

function pageOf({ rows, ...about }: Table, request: Ga4Request, list: ListInput): Omit<Ga4Report, 'property'> {
  const { metrics, dimensions } = request;
  const dayOf = ({ keys }: Ga4Row): string => keys[dimensions.indexOf('date')] ?? '';
  rows.sort((a, b) => dayOf(a).localeCompare(dayOf(b)) || (b.values[0] ?? 0) - (a.values[0] ?? 0) || byKeys(a, b));
  const { data, nextCursor } = sliceList(rows, list);
  const named = data.map(({ keys, values }) => {
    const cells = [...keys, ...values];
    return Object.fromEntries([...dimensions, ...metrics].map((name, index) => [name, cells[index] ?? null]));
  });
  return { ...request, ...about, rowCount: rows.length, data: named, nextCursor };
}

const fromStored = offLoop(
  'GA4 report',
  (site: Site, linked: LinkedProperty | null, request: Ga4Request, filter: Filter, list: ListInput) =>
    consistentRead(async (db) => {
      const slices = await ownSlices(db, site, linked, filter);
      const found = await storedGa4Rows(db, site, slices, request);
      const split = request.dimensions.length > 0 ? ` by ${request.dimensions.join(' and ')}` : '';
      const refusal = cannotAnswer('ga4', slices, `${request.metrics.join(', ')}${split} for this period`, filter);
      if (!found) return { answer: null, isComplete: false, refusal };
      const { isComplete, notes } = found.holding;
      const table: Table = { source: 'stored', fetchedAt: null, currency: site.currency, rows: found.rows, notes };
      return { answer: pageOf(table, request, list), isComplete, refusal };
    }),
);

/** Any GA4 report: largest first by its first metric, within each day where it is by date. */
export const getGa4Report = siteVerb({
  access: 'read',
  input: z
    .object({
      start: startField,
      end: isoDate,
      metrics: nameList(apiName, 10).refine((names) => names.length > 0, 'needs at least one, such as sessions'),
      dimensions: nameList(apiName, 9).default([]),
      ...liveFilterFields,
      ...listFields(50),
    })
    .superRefine(checkRange),
  async run({ limit, cursor, start, end, metrics, dimensions, ...given }, { site }): Promise<Ga4Report> {
    const request = { start, end, metrics, dimensions };
    const filter = await resolveFilter(database(), site, given, given.cluster);
    const terms = ga4TermsOf(filter);
    const [linked, list] = [await findLinkedProperty(site, 'ga4'), { limit, cursor }];
    const page = await storedFirst(
      await fromStored(site, linked, request, filter, list),
      terms && linked,
      async (live) => pageOf(await liveTable(site, live, request, terms!), request, list),
    );
    return { property: linked?.property ?? null, ...page };
  },
});
