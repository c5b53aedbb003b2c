import { z } from 'zod';
import { filterIn } from '@/lib/analysis/filter';
import { causeLabels, causes } from '@/lib/traffic/pure/diagnosis/causes';
import { inWordsOf } from '@/lib/analysis/surface-names';
import type { Driver } from '@/lib/traffic/pure/diagnosis/diagnosis';
import { getAdvisedDiagnosis } from '@/lib/advice/falls/get-advised-diagnosis';
import { shownBy } from '../../apps/views';
import { siteTool } from '../../define-tool';
import { searchFilterArguments } from '../../filter-arguments';
import { compared, figure, notes, period, periodArguments } from '../../schemas';
import { scopeArguments, scopeOf } from '../../scope';
import { trend, trendAround } from '../../trend';

const DRIVERS_SHOWN = 8;

const drivers = z.array(z.object({ name: z.string(), change: z.number(), parts: z.record(z.string(), z.number()) }));
const segments = z.array(z.object({ name: z.string(), before: z.number(), now: z.number() }));

function largest(all: Driver[]): z.input<typeof drivers> {
  return all.slice(0, DRIVERS_SHOWN).map(({ name, change, parts }) => {
    const whole = causes.map((cause) => [cause, Math.round(parts[cause])] as const);
    return { name, change, parts: Object.fromEntries(whole.filter(([, clicks]) => clicks !== 0)) };
  });
}

export const getDiagnosisTool = siteTool({
  name: 'get_diagnosis',
  title: 'Diagnose a change',
  description:
    'Why search clicks fell or rose. First checks whether the change is real (unfinished data, a fault at Google, broken tracking, moved addresses, the season), then splits it into causes (demand, ranking, CTR, lost and new queries) and names the clusters, pages and queries behind them. For one day, give it as both start and end: it is compared with the same weekday a week earlier.',
  tags: ['diagnosis', 'search'],
  verb: getAdvisedDiagnosis,
  meta: shownBy('diagnosis'),
  input: z.object({ ...periodArguments, ...scopeArguments, ...searchFilterArguments }),
  output: period.extend({
    site: z.object({ id: z.string(), name: z.string() }),
    subject: z.string(),
    previous: period.nullable().describe('Null where no two periods can be compared; the notes say why.'),
    change: figure.describe('In clicks, allowing for a longer or shorter earlier period.'),
    verdict: z.string().nullable().describe('real, steady, or the check that explains the change.'),
    advice: z
      .object({ headline: z.string(), details: z.array(z.string()), action: z.string().nullable() })
      .nullable()
      .describe('The verdict in words, the evidence and the one thing to do.'),
    level: z.string().nullable().describe('The finest data that it rests on: query_page, query, page or total.'),
    primaryCause: z.string().nullable(),
    causes: z
      .array(z.object({ cause: z.enum(causes), label: z.string(), clicks: z.number() }))
      .describe('The waterfall: whole clicks that add up to change.'),
    checks: z.array(z.object({ check: z.string(), status: z.string(), message: z.string() })),
    figures: compared.nullable(),
    clicksLastYear: figure,
    suddenDrop: period.nullable(),
    drivers: z
      .object({ clusters: drivers, pages: drivers, queries: drivers, brand: drivers })
      .describe('The largest changes in clicks, each with its causes in whole clicks. Causes of 0 are left out.'),
    devices: segments,
    countries: segments,
    trend,
    notes,
  }),
  examples: [
    { ask: 'Why is search traffic down?', args: { site_id: '{siteId}' } },
    {
      ask: 'What happened to the blog that day?',
      args: { site_id: '{siteId}', cluster: '{clusterName}', start: '{end}', end: '{end}' },
    },
  ],
  async run({ start, end, compare, ...named }, context) {
    const scope = { ...filterIn(named), segment: named.segment, ...(await scopeOf(named, context)) };
    const diagnosis = await getAdvisedDiagnosis(context.actor, { ...scope, start, end, compare });
    const { clusters, pages, queries, brand } = diagnosis.drivers;
    return {
      ...diagnosis,
      site: context.site,
      causes: diagnosis.causes.map((part) => ({
        ...part,
        label: inWordsOf(diagnosis.surfaces, causeLabels[part.cause]),
      })),
      drivers: { clusters: largest(clusters), pages: largest(pages), queries: largest(queries), brand: largest(brand) },
      trend: await trendAround(context.actor, scope, diagnosis, diagnosis.previous),
    };
  },
});
