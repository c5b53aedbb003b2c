import { z } from 'zod';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { plural } from '@/lib/analysis/format';
import { identityOf } from '@/lib/analysis/page-identity';
import { addressed, compileGroups } from '@/lib/analysis/patterns';
import { sumKnown } from '@/lib/analysis/statistics';
import { parsePageAddress } from '@/lib/analysis/urls';
import { notFound } from '@/lib/platform/errors';
import { text } from '@/lib/platform/input';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { UNCLUSTERED } from '@/lib/traffic/reports/open-view';
import type { StoredProblem } from './build-audit';
import { checkIds, checks, severities } from './checks';
import type { StoredAudit } from './latest-audit';
import { pageProblemId, problemId } from './problem-ids';
import { shortAddress } from './site-graph';

export interface ClusterName {
  id: string;
  name: string;
}

export interface Problem extends Omit<StoredProblem, 'cause'> {
  /** The same in every audit that finds it. */
  id: string;
  label: string;
  fix: string;
  /** By today's patterns. Empty for a page in no cluster. */
  clusters: ClusterName[];
  /** Above 1 where pages share one cause. `url` is then the busiest, and the filter `problem` lists them all. */
  pageCount: number;
}

/** What is wrong on one page. */
export type PageFinding = StoredProblem & { clusters: ClusterName[] };

export const unclustered = { id: UNCLUSTERED, name: 'In no cluster' };

export const filterFields = {
  check: z.enum(checkIds, `must be one of ${checkIds.join(', ')}`).optional(),
  severity: z.enum(['high', 'medium', 'low'], 'must be high, medium or low').optional(),
  cluster: z.string().optional(),
  search: text(200).optional(),
  problem: text(100).optional().describe('A problem’s id, to list each of its pages.'),
};

type ProblemFilter = z.output<z.ZodObject<typeof filterFields>>;

export async function findingsOf(
  site: Site,
  audit: StoredAudit,
  { check, severity, cluster, search, problem }: ProblemFilter = {},
): Promise<PageFinding[]> {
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
      (finding) =>
        (check ?? finding.check) === finding.check &&
        (severity ?? finding.severity) === finding.severity &&
        pages.get(finding.url)!.isListed &&
        (!problem || problem === problemId(finding) || problem === pageProblemId(finding)),
    )
    .map((finding) => ({ ...finding, clusters: pages.get(finding.url)!.clusters }));
}

/** Each page counts once, however many of its spellings have findings. */
export function trafficOf(findings: PageFinding[]): number | null {
  const byUrl = new Map(findings.map(({ url, traffic }) => [url, traffic]));
  const byPage = [...byUrl].map(
    ([url, traffic]) => [identityOf(parsePageAddress(url, '')!, () => true), traffic] as const,
  );
  return sumKnown([...new Map(byPage).values()]);
}

export function pageProblemOf(finding: PageFinding): Problem {
  const { cause, ...stored } = finding;
  const { label, fix } = checks[finding.check];
  return { id: pageProblemId(finding), label, fix: cause?.fix ?? fix, ...stored, pageCount: 1 };
}

/** The findings of each problem. */
export function byProblem(findings: PageFinding[]): PageFinding[][] {
  const keyOf = (finding: PageFinding): unknown => (finding.cause ? `${finding.check} ${finding.cause.key}` : finding);
  return [...Map.groupBy(findings, keyOf).values()];
}

/** One problem for each cause, the most traffic at stake first. */
export function problemsOf(findings: PageFinding[]): Problem[] {
  const rank = ({ severity }: Pick<Problem, 'severity'>): number => severities.indexOf(severity);
  return byProblem(findings)
    .map((own): Problem => {
      const first = own[0]!;
      const single = { ...pageProblemOf(first), id: problemId(first) };
      if (own.length === 1) return single;
      const example = `On ${shortAddress(first.url, first.url)}: ${first.evidence}`;
      return {
        ...single,
        severity: severities[Math.min(...new Set(own.map(rank)))]!,
        evidence: `Found on ${plural(own.length, 'page')}. ${first.cause!.summary} ${example}`,
        traffic: trafficOf(own),
        clusters: [...new Map(own.flatMap(({ clusters }) => clusters).map((each) => [each.id, each])).values()],
        pageCount: own.length,
      };
    })
    .sort((a, b) => (b.traffic ?? 0) - (a.traffic ?? 0) || rank(a) - rank(b));
}
