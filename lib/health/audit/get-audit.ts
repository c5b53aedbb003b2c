import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { sumKnown } from '@/lib/analysis/statistics';
import { addressed, compileGroups } from '@/lib/analysis/patterns';
import { parsePageAddress } from '@/lib/analysis/urls';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { AppError, notFound } from '@/lib/platform/errors';
import { text } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { csvStream } from '@/lib/platform/csv';
import { csvDownload, type Download } from '@/lib/traffic/downloads/download';
import { UNCLUSTERED } from '@/lib/traffic/reports/open-view';
import type { StoredProblem, UncheckedPage } from './build-audit';
import { checkIds, checks, type CheckId, type Severity } from './checks';
import { exampleCrawl } from './example-audit';
import { latestAudit, type StoredAudit } from './latest-audit';
import { problemId } from './problem-ids';
import type { LinkSuggestion } from './suggest-links';

interface ClusterName {
  id: string;
  name: string;
}

export interface Problem extends StoredProblem {
  /** The same in every audit that finds it. */
  id: string;
  label: string;
  fix: string;
  /** By today's patterns. Empty for a page in no cluster. */
  clusters: ClusterName[];
}

export interface Tally {
  problems: number;
  pages: number;
  /** Of those pages, each counted once. */
  traffic: number | null;
}

export interface AuditSummary extends Omit<StoredAudit, 'problems' | 'unchecked' | 'links' | 'standings'> {
  totals: Tally & Record<Severity, number> & { unchecked: number; links: number };
  /** Only those with problems, the most traffic at stake first. */
  checks: (Tally & { check: CheckId; label: string; severity: Severity })[];
  clusters: (Tally & ClusterName)[];
}

const unclustered = { id: UNCLUSTERED, name: 'In no cluster' };

async function openAudit(site: Site): Promise<StoredAudit> {
  const audit = site.isSample ? (await exampleCrawl(site)).audit : await latestAudit(site);
  if (!audit) throw new AppError('bad_input', 'This site has no finished audit yet. Start one first.');
  return audit;
}

const filterFields = {
  check: z.enum(checkIds, `must be one of ${checkIds.join(', ')}`).optional(),
  severity: z.enum(['high', 'medium', 'low'], 'must be high, medium or low').optional(),
  cluster: z.string().optional(),
  search: text(200).optional(),
};

export type ProblemFilter = z.output<z.ZodObject<typeof filterFields>>;

async function problemsOf(
  site: Site,
  audit: StoredAudit,
  { check, severity, cluster, search }: ProblemFilter = {},
): Promise<Problem[]> {
  const definitions = await loadClusters(database(), site);
  if (cluster && ![unclustered, ...definitions].some(({ id }) => id === cluster)) throw notFound('Cluster');
  const groupsOf = compileGroups(definitions.map(({ patterns }) => patterns));
  const urls = [...new Set(audit.problems.map(({ url }) => url))];
  const pages = new Map(
    urls.map((url) => {
      const { path } = parsePageAddress(url, site.host)!;
      const clusters = groupsOf(addressed(url, site.host)).map((index) => ({
        id: definitions[index]!.id,
        name: definitions[index]!.name,
      }));
      const isInCluster = !cluster || (clusters.length > 0 ? clusters : [unclustered]).some(({ id }) => id === cluster);
      const isSought = !search || `${url} ${path}`.toLowerCase().includes(search.toLowerCase());
      return [url, { clusters, isListed: isInCluster && isSought }];
    }),
  );
  return audit.problems
    .filter(
      (problem) =>
        (check ?? problem.check) === problem.check &&
        (severity ?? problem.severity) === problem.severity &&
        pages.get(problem.url)!.isListed,
    )
    .map((problem) => ({
      id: problemId(problem),
      ...checks[problem.check],
      ...problem,
      clusters: pages.get(problem.url)!.clusters,
    }));
}

function tallyOf(problems: Problem[]): Tally {
  // The traffic behind a rule in robots.txt is that of pages which may have problems of their own.
  const onPages = problems.filter(({ check }) => check !== 'ai_crawlers_blocked');
  const pages = new Map(onPages.map(({ url, traffic }) => [url, traffic]));
  const traffic = sumKnown([...pages.values()]);
  return {
    problems: problems.length,
    pages: pages.size,
    traffic: onPages.length > 0 ? traffic : (problems[0]?.traffic ?? null),
  };
}

const byStake = (a: Tally, b: Tally): number => (b.traffic ?? 0) - (a.traffic ?? 0);

export const getAudit = siteVerb({
  access: 'read',
  input: z.object({}),
  run: heavy('audit', async (_input, { site }): Promise<AuditSummary> => {
    const audit = await openAudit(site);
    const { problems: _stored, standings: _standings, unchecked, links, ...summary } = audit;
    const problems = await problemsOf(site, audit);
    const count = (level: Severity): number => problems.filter(({ severity }) => severity === level).length;
    const memberships = problems.flatMap((problem) =>
      (problem.clusters.length > 0 ? problem.clusters : [unclustered]).map((cluster) => ({ cluster, problem })),
    );
    return {
      ...summary,
      totals: {
        ...tallyOf(problems),
        high: count('high'),
        medium: count('medium'),
        low: count('low'),
        unchecked: unchecked.length,
        links: links.length,
      },
      checks: [...Map.groupBy(problems, ({ check }) => check)]
        .map(([check, own]) => ({ check, label: checks[check].label, severity: own[0]!.severity, ...tallyOf(own) }))
        .sort(byStake),
      clusters: [...Map.groupBy(memberships, ({ cluster }) => cluster.id).values()]
        .map((own) => ({ ...own[0]!.cluster, ...tallyOf(own.map(({ problem }) => problem)) }))
        .sort(byStake),
    };
  }),
});

export const listAuditProblems = siteVerb({
  access: 'read',
  input: z.object({ ...filterFields, ...listFields() }),
  run: heavy('audit problems', async (input, { site }): Promise<List<Problem>> =>
    sliceList(await problemsOf(site, await openAudit(site), input), input),
  ),
});

export const listUncheckedPages = siteVerb({
  access: 'read',
  input: z.object(listFields()),
  run: async (input, { site }): Promise<List<UncheckedPage>> => sliceList((await openAudit(site)).unchecked, input),
});

export const listLinkSuggestions = siteVerb({
  access: 'read',
  input: z.object(listFields()),
  run: async (input, { site }): Promise<List<LinkSuggestion>> => sliceList((await openAudit(site)).links, input),
});

/** The problems and, where no filter is given, the pages that could not be checked. */
export const downloadAudit = siteVerb({
  access: 'read',
  input: z.object(filterFields),
  async run(filter, { site }): Promise<Download> {
    const audit = await openAudit(site);
    const rows = [
      ...(await problemsOf(site, audit, filter)).map(({ url, label, severity, traffic, clusters, evidence, fix }) => [
        url,
        label,
        severity,
        traffic,
        clusters.map(({ name }) => name).join('; '),
        evidence,
        fix,
      ]),
      ...(Object.values(filter).some(Boolean) ? [] : audit.unchecked).map(({ url, detail, traffic }) => [
        url,
        'Could not check',
        null,
        traffic,
        null,
        detail,
        null,
      ]),
    ];
    const header = [
      'URL',
      'Problem',
      'Severity',
      `Traffic at stake${audit.traffic ? ` (${audit.traffic.metric})` : ''}`,
      'Clusters',
      'Evidence',
      'Fix',
    ];
    return csvDownload(`${site.host}-audit-${audit.finishedAt.slice(0, 10)}.csv`, csvStream(header, rows));
  },
});
