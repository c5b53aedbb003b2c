import { z } from 'zod';
import { listAnomalies } from '@/lib/traffic/diagnosis/list-anomalies';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { siteTool } from '../../define-tool';
import { filterArguments } from '../../filter-arguments';
import { nextCursor, notes, pagingArguments, period, rangeArguments } from '../../schemas';
import { scopeArguments, scopeOf } from '../../scope';

const anomaly = period.extend({
  metric: z.string(),
  direction: z.enum(['drop', 'spike']),
  actual: z.number().describe('The total from start to end.'),
  expected: z.number(),
  isLasting: z.boolean().describe('The series settled at a new level.'),
  isOver: z.boolean(),
  endedOn: z.string().nullable(),
  during: z.array(z.string()).describe('Holidays that it overlaps, and that do not explain it.'),
  cluster: z.object({ name: z.string() }).nullable(),
  doubt: notes.element.nullable().describe('Why it may not be a change in traffic.'),
  coincidesWith: z.array(z.string()).describe('Google’s ranking updates at the time: a coincidence, not a cause.'),
});

const noDays = { code: 'no_days', message: 'No daily figures are stored, so an empty list says nothing.' };

export const listAnomaliesTool = siteTool({
  name: 'list_anomalies',
  title: 'List drops and spikes',
  description:
    'When something unusual happened: drops, spikes and lasting shifts in clicks, impressions and sessions, for the site and each cluster, newest first, with any Google update of the time. Holiday dips are left out. Give an event’s dates to get_diagnosis for its causes.',
  tags: ['diagnosis'],
  verb: listAnomalies,
  input: z.object({
    ...rangeArguments,
    start: rangeArguments.start.describe('First day, YYYY-MM-DD. Without start and end: all history.'),
    ...scopeArguments,
    ...filterArguments,
    ...pagingArguments(25, 'events'),
  }),
  output: z.object({
    period: period.nullable().describe('The days asked about, or else all that have daily figures.'),
    anomalies: z.array(anomaly),
    notes,
    nextCursor,
  }),
  examples: [{ ask: 'Has anything unusual happened?', args: { site_id: '{siteId}' } }],
  async run({ cluster, page, query, query_cluster, ...rest }, context) {
    const { actor, siteId } = context;
    const scope = await scopeOf({ cluster, page, query, query_cluster }, context);
    const { data, nextCursor, notes: unanswered } = await listAnomalies(actor, { ...scope, ...rest });
    const daily = (await getDataStatus(actor, { siteId })).datasets.filter(({ isDaily }) => isDaily);
    const [first, last] = [
      daily.map(({ start }) => start).sort()[0],
      daily
        .map(({ end }) => end)
        .sort()
        .at(-1),
    ];
    const { start = first, end = last } = rest;
    const unseen = { code: 'partial', message: `Daily figures are stored only from ${first} to ${last}.` };
    const gaps = !first || !last ? [noDays] : start! < first || end! > last ? [unseen] : [];
    const caveats = unanswered.some(({ code }) => code === noDays.code) ? unanswered : [...unanswered, ...gaps];
    return { period: start && end ? { start, end } : null, anomalies: data, notes: caveats, nextCursor };
  },
});
