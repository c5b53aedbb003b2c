import { z } from 'zod';
import { listAnnotations } from '@/lib/traffic/annotations/list-annotations';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { getBrand } from '@/lib/traffic/diagnosis/get-brand';
import { listPeriods } from '@/lib/traffic/reports/list-periods';
import { can } from '@/lib/platform/actor';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { getSources } from '@/lib/data/sync/sources/get-sources';
import { listHostsAndParameters } from '@/lib/traffic/reports/list-hosts-and-parameters';
import { siteTool } from '../../define-tool';
import { cluster, measuredAnnotation, nextCursor, pagingArguments, period } from '../../schemas';
import { siteSettings } from './site-schema';

const RECENT_ANNOTATIONS = 10;
const ADDRESSES_SHOWN = 20;

const source = z.object({
  label: z.string(),
  property: z.string(),
  syncedAt: z.string().nullable(),
  outdated: z
    .object({ start: z.string(), end: z.string(), days: z.number(), isPending: z.boolean() })
    .nullable()
    .describe('Days pulled by earlier rules for hosts and parameters. Unless pending, they stay so.'),
  problem: z.object({ code: z.string(), message: z.string() }).nullable(),
});

export const getSiteTool = siteTool({
  name: 'get_site',
  title: 'Site settings and data',
  description:
    'How a site is set up: its notes, conversion pages, vanity filters, country, brand terms, which hosts count and which parameters name a page, clusters with their patterns, the dates of its stored data, the state of its Google sync, and its latest annotations with whether each change worked. Read it before changing a list with update_site or save_cluster.',
  tags: ['sites', 'clusters', 'annotations'],
  verb: getDataStatus,
  input: z.object(pagingArguments(50, 'clusters')),
  output: siteSettings.extend({
    isBrandConfirmed: z.boolean(),
    foundBrandTerms: z.array(z.object({ term: z.string(), clicks: z.number(), examples: z.array(z.string()) })),
    lastCompleteDay: z.string().nullable(),
    datasets: z.array(z.object({ dataset: z.string(), origin: z.string(), isDaily: z.boolean(), ...period.shape })),
    surfaces: z
      .array(period.extend({ name: z.string(), isReported: z.boolean() }))
      .describe('Whose figures are stored.'),
    periods: z.array(period.extend({ name: z.string() })).describe('Dates that the data can answer for.'),
    hosts: z
      .array(z.object({ host: z.string(), kind: z.string(), isCounted: z.boolean() }))
      .describe('The 20 largest.'),
    parameters: z
      .array(z.object({ name: z.string(), isKept: z.boolean(), reason: z.string() }))
      .describe('The 20 commonest.'),
    sources: z.array(source).optional().describe('Not shown to clients.'),
    annotations: z.array(measuredAnnotation).describe('The newest ten. list_annotations has them all.'),
    clusters: z.array(cluster),
    nextCursor,
  }),
  examples: [{ ask: 'How is this site set up, and how fresh is its data?', args: { site_id: '{siteId}' } }],
  async run(paging, { actor, site, siteId }) {
    const { datasets, surfaces, lastCompleteDay } = await getDataStatus(actor, { siteId });
    const { data: periods } = await listPeriods(actor, { siteId });
    const sources = can(actor, getSources.access) ? (await getSources(actor, { siteId })).sources : undefined;
    const { data: annotations } = await listAnnotations(actor, { siteId, limit: RECENT_ANNOTATIONS });
    const { data: clusters, nextCursor } = await listClusters(actor, { siteId, ...paging });
    const seen = await listHostsAndParameters(actor, { siteId });
    const [hosts, parameters] = [seen.hosts.slice(0, ADDRESSES_SHOWN), seen.parameters.slice(0, ADDRESSES_SHOWN)];
    return {
      ...site,
      foundBrandTerms: (await getBrand(actor, { siteId })).terms.filter(({ source }) => source === 'found'),
      hosts,
      parameters,
      lastCompleteDay,
      datasets,
      surfaces,
      periods,
      sources,
      annotations,
      clusters,
      nextCursor,
    };
  },
});
