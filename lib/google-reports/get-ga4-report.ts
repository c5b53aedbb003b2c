import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import { addDays } from '@/lib/analysis/periods';
import { today } from '@/lib/core/clock';
import { checkRange, isoDate } from '@/lib/core/input';
import { listFields, sliceList, type List } from '@/lib/core/list';
import { heavy, siteVerb } from '@/lib/core/verb';
import { runReport } from '@/lib/services/google/analytics-data';
import { notesOn } from '@/lib/sync/engine/analytics-notes';
import { askGoogle, cutOff, MAX_LIVE_ROWS, type LiveProperty, type Provenance } from './ask-google';
import { findLinkedProperty } from './linked-property';
import { nameList, startField } from './report-input';
import { byKeys } from './search-table';
import { cannotAnswer, ownSlices, storedFirst } from './stored-first';
import { storedGa4Rows, type Ga4Request, type Ga4Row } from './stored-ga4';

/** A row has each dimension and metric under its name. */
export interface Ga4Report extends Ga4Request, Provenance, List<Record<string, string | number | null>> {
  /** Null for a site that has only imports. */
  property: string | null;
  rowCount: number;
  notes: Note[];
}

type Table = Provenance & { rows: Ga4Row[]; notes: Note[] };

const apiName = z.string().regex(/^[a-z][\w:]{0,99}$/i, 'must be a GA4 API name, such as sessions or pagePath');

const unfinished: Note = { code: 'partial', message: 'GA4 is still counting the last two days, so they may yet rise.' };

async function liveTable(
  site: Site,
  linked: LiveProperty,
  { start, end, metrics, dimensions }: Ga4Request,
): Promise<Table> {
  const query = { startDate: start, endDate: end, metrics, dimensions };
  const { content, ...provenance } = await askGoogle(site, linked, query, (send) =>
    runReport(send, linked.property, query, MAX_LIVE_ROWS),
  );
  const spelled = (key: string, index: number): string =>
    dimensions[index] === 'date' ? key.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3') : key;
  const notes = [
    ...notesOn(content),
    ...(content.rows.length >= MAX_LIVE_ROWS ? [cutOff] : []),
    ...(end >= addDays(today(), -1) ? [unfinished] : []),
  ];
  return { ...provenance, rows: content.rows.map(({ keys, values }) => ({ keys: keys.map(spelled), values })), notes };
}

/** Any GA4 report: largest first by its first metric, within each day where it is by date. */
export const getGa4Report = siteVerb({
  access: 'read',
  input: z
    .object({
      start: startField,
      end: isoDate,
      metrics: nameList(apiName, 10).refine((names) => names.length > 0, 'needs at least one, such as sessions'),
      dimensions: nameList(apiName, 9).default([]),
      ...listFields(50),
    })
    .superRefine(checkRange),
  run: heavy('GA4 report', async ({ limit, cursor, ...request }, { site }): Promise<Ga4Report> => {
    const { metrics, dimensions } = request;
    const linked = await findLinkedProperty(site, 'ga4');
    const stored = await consistentRead(async (db) => {
      const slices = await ownSlices(db, site, linked);
      const found = await storedGa4Rows(db, site, slices, request);
      const answer: Table | null = found && {
        source: 'stored',
        fetchedAt: null,
        rows: found.rows,
        notes: found.holding.notes,
      };
      const asked = `${metrics.join(', ')}${dimensions.length > 0 ? ` by ${dimensions.join(' and ')}` : ''} for this period`;
      return { answer, isComplete: found?.holding.isComplete ?? false, refusal: cannotAnswer('ga4', slices, asked) };
    });
    const { rows, ...about } = await storedFirst(stored, linked, (live) => liveTable(site, live, request));

    const dayOf = ({ keys }: Ga4Row): string => keys[dimensions.indexOf('date')] ?? '';
    rows.sort((a, b) => dayOf(a).localeCompare(dayOf(b)) || (b.values[0] ?? 0) - (a.values[0] ?? 0) || byKeys(a, b));
    const { data, nextCursor } = sliceList(rows, { limit, cursor });
    const named = data.map(({ keys, values }) => {
      const cells = [...keys, ...values];
      return Object.fromEntries([...dimensions, ...metrics].map((name, index) => [name, cells[index] ?? null]));
    });
    return { property: linked?.property ?? null, ...request, ...about, rowCount: rows.length, data: named, nextCursor };
  }),
});
