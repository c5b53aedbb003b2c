import { z } from 'zod';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { AppError } from '@/lib/platform/errors';
import { listOpportunities } from '@/lib/traffic/diagnosis/list-opportunities';
import { getKeywordRun, listKeywordRuns } from '@/lib/keywords/get-run';
import { listKeywordOpportunities } from '@/lib/keywords/list-keyword-opportunities';
import { clusterAmong, clusterFilter, noSuchCluster } from '../../choose';
import { siteTool, type SiteContext } from '../../define-tool';
import { withRemedy } from '../../failures';
import { figure, nextCursor, notes, pagingArguments, period } from '../../schemas';
import { topicAmong } from './topic-among';

const opportunity = z.object({
  keyword: z.string().describe('It leads a group that one page could serve. Figures are the group’s.'),
  alsoKnownAs: z.array(z.string()).optional(),
  topic: z.string().optional(),
  volume: figure.describe('Searches a month, from an imported keyword list.'),
  difficulty: figure.optional(),
  intent: z.string().optional(),
  clicks: figure,
  impressions: figure,
  position: figure,
  url: z.string().nullable().describe('The page that serves it.'),
  confidence: figure.optional().describe('Set where url is a guess: say "probably".'),
  decision: z.string().describe('create, optimise or consolidate.'),
  reason: z.string().optional(),
  estimatedClicks: figure.describe('More clicks a month, if it works.'),
});

const output = z.object({ period: period.nullable(), opportunities: z.array(opportunity), notes, nextCursor });

const noRun = {
  code: 'no_keyword_run',
  message:
    'This site’s keywords have not been grouped yet, so these are only its queries within striking distance, with estimates for the period shown. run_analysis with kind "keywords" adds gaps, topics and any imported volumes.',
};

function noVolumes(): AppError {
  return withRemedy(
    new AppError('bad_input', 'min_volume needs search volumes, and this site’s keywords have not been analyzed yet.'),
    'Call again without min_volume. Volumes need a keyword list imported under Setup → Data, then run_analysis with kind "keywords".',
  );
}

/** What a site can be told before its first keyword run. */
async function strikingDistance(
  { cluster: reference, ...paging }: { cluster?: string; limit: number; cursor?: string },
  { actor, siteId }: SiteContext,
): Promise<z.input<typeof output>> {
  const cluster = await clusterFilter(actor, siteId, reference);
  const found = await listOpportunities(actor, { siteId, kind: 'striking_distance', cluster, ...paging });
  const opportunities = found.data
    .filter((row) => row.kind === 'striking_distance')
    .map((row) => ({ ...row, keyword: row.query, volume: null, url: row.page?.label ?? null, decision: 'optimise' }));
  const unavailable = found.unavailable.striking_distance;
  const reasons = unavailable ? [{ code: 'no_queries', message: unavailable }] : [];
  return { period: found, opportunities, notes: [noRun, ...reasons, ...found.notes], nextCursor: found.nextCursor };
}

async function filterFor(
  reference: string,
  { actor, siteId }: SiteContext,
): Promise<{ cluster?: string; topic?: number }> {
  const { data: clusters } = await listClusters(actor, { siteId });
  const cluster = clusterAmong(clusters, reference)?.id;
  if (cluster) return { cluster };
  const run = await getKeywordRun(actor, { siteId, runId: 'latest' });
  const topic = topicAmong(run, reference);
  if (!topic) throw noSuchCluster([...clusters, ...run.topics].map(({ name }) => name));
  return { topic };
}

export const getKeywordOpportunitiesTool = siteTool({
  name: 'get_keyword_opportunities',
  title: 'Keyword opportunities',
  description:
    'The keywords most worth going after, by the clicks that they could add: those with no page yet, and those whose page could rank higher, with search volume, position and what to do. Use it for "which keywords should we target?"; for what to write next, use get_roadmap.',
  tags: ['keywords'],
  verb: listKeywordOpportunities,
  site: { name: 'domain', description: 'The site’s domain, such as example.com; or its id or name.' },
  input: z.object({
    cluster: z
      .string()
      .max(200)
      .optional()
      .describe('Only keywords served by this cluster’s pages, or in the keyword topic of this name.'),
    min_volume: z
      .number()
      .min(0)
      .optional()
      .describe('The least searches a month. Leaves out keywords of unknown volume.'),
    ...pagingArguments(20, 'keywords'),
  }),
  output,
  examples: [
    {
      ask: 'Which keywords with real volume should we go after?',
      args: { domain: '{domain}', min_volume: 100, limit: 10 },
    },
  ],
  async run({ cluster, min_volume: minVolume, ...paging }, context) {
    const { actor, siteId } = context;
    const hasRun = (await listKeywordRuns(actor, { siteId, limit: 1 })).data.length > 0;
    if (!hasRun && minVolume) throw noVolumes();
    if (!hasRun) return strikingDistance({ cluster, ...paging }, context);
    const filter = cluster ? await filterFor(cluster, context) : {};
    const { data, ...about } = await listKeywordOpportunities(actor, {
      siteId,
      runId: 'latest',
      minVolume,
      ...filter,
      ...paging,
    });
    return { ...about, opportunities: data };
  },
});
