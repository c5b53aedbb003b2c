import { z } from 'zod';
import { metrics, type Metric } from '@/lib/analysis/figures';
import { isoDate } from '@/lib/platform/input';

// The arguments and results that several tools share.

const MAX_ROWS = 200;

export const cursorArgument = z
  .string()
  .regex(/^\d{1,9}$/, 'must be a nextCursor from an earlier answer')
  .optional()
  .describe('nextCursor from the last answer, with the other arguments unchanged.');

export function pagingArguments(defaultLimit: number, rows = 'rows') {
  return {
    limit: z.int().min(1).max(MAX_ROWS).default(defaultLimit).describe(`How many ${rows} to return.`),
    cursor: cursorArgument,
  };
}

export const rangeArguments = {
  start: isoDate.optional().describe('First day, YYYY-MM-DD. Without start and end: the site’s default period.'),
  end: isoDate.optional().describe('Last day, included.'),
};

export const periodArguments = {
  ...rangeArguments,
  compare: z
    .enum(['previous', 'year'])
    .optional()
    .describe('Against the period before (the default), or a year earlier. Months compare with months.'),
};

export const clusterArgument = z.string().max(200).describe('A cluster’s name or id.');

export const clusterKindArgument = z
  .enum(['pages', 'queries'])
  .optional()
  .describe('A cluster of pages (the default), or of search queries.');

export const orderArgument = z
  .enum(['desc', 'asc', 'gain', 'loss'])
  .optional()
  .describe('Largest first (the default), smallest first, or by what was gained or lost against the period before.');

export const figure = z.number().nullable();

export const currency = z.string().nullable().describe('Of revenue.');

export const period = z.object({ start: z.string(), end: z.string() });

export const notes = z.array(z.object({ code: z.string(), message: z.string() })).describe('Caveats to pass on.');

export const nextCursor = z.string().nullable().describe('Null on the last page.');

export const coverage = period.extend({ previous: period.nullable() });

export const jobTicket = z.object({ jobId: z.string().describe('Follow it with get_job.') });

function figuresOf<Name extends Metric>(names: readonly Name[]) {
  return z.object(Object.fromEntries(names.map((name) => [name, figure])) as Record<Name, typeof figure>);
}

/** Figures beside those of the period compared with. */
function comparedOf<Name extends Metric>(names: readonly Name[]) {
  const figures = figuresOf(names);
  return figures.extend({
    previous: figures.nullable(),
    change: figures
      .nullable()
      .describe('Counts: a fraction of the previous value, per day. Rates and position: the difference.'),
  });
}

const searchMetrics = ['clicks', 'impressions', 'ctr', 'position'] as const;

export const searchFigures = figuresOf(searchMetrics);

export const compared = comparedOf(metrics);

export const searchCompared = comparedOf(searchMetrics);

export const pageCompared = comparedOf([...searchMetrics, 'views', 'sessions', 'keyEvents', 'revenue']);

export const pageRow = z.object({
  label: z.string().describe('The path, after its host where that is not the site’s own.'),
  ...pageCompared.shape,
});

export const queryRow = z.object({ query: z.string(), ...searchCompared.shape });

export const sourceRow = z.object({ name: z.string(), ...comparedOf(['sessions', 'keyEvents', 'revenue']).shape });

export const cluster = z.object({ id: z.string(), name: z.string(), patterns: z.array(z.string()) });

export const annotation = z.object({
  id: z.string(),
  title: z.string(),
  date: z.string(),
  patterns: z.array(z.string()),
  source: z.enum(['user', 'watch']),
});

export const snapshot = z.object({
  id: z.string(),
  createdAt: z.string(),
  isOutdated: z.boolean().describe('Data or clusters have changed since; run_analysis brings it up to date.'),
});

const lift = z.object({
  status: z.enum(['measured', 'new_pages', 'too_early', 'not_measurable']),
  outcome: z.string().optional().describe('gain, loss or unclear.'),
  lift: z.number().optional().describe('A fraction of the clicks that similar, untouched pages lead one to expect.'),
  low: z.number().optional().describe('With high, the 95% interval.'),
  high: z.number().optional(),
  after: period.optional(),
  clicks: z.number().optional().describe('For new pages: their clicks in the weeks after.'),
  needsDataThrough: z.string().optional(),
  reason: z.string().optional(),
});

export const measuredAnnotation = annotation.extend({ lift: lift.nullable() });

export const patternsArgument = z
  .array(z.string())
  .describe(
    'Paths in which * stands for any run of characters, such as /blog/*. One may start with a host, with ! to exclude, or with re: for RE2.',
  );

export const snapshotArgument = z
  .string()
  .default('latest')
  .describe('An earlier analysis, by the id that its job or list_snapshots gave.');
