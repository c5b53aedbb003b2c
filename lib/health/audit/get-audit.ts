import { z } from 'zod';
import type { Site } from '@/db/schema/sites';
import { AppError } from '@/lib/platform/errors';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { csvStream } from '@/lib/platform/csv';
import { csvDownload, type Download } from '@/lib/traffic/downloads/download';
import type { UncheckedPage } from './build-audit';
import { checks, severities, type CheckId, type Severity } from './checks';
import { exampleCrawl } from './example-audit';
import { latestAudit, type StoredAudit } from './latest-audit';
import {
  byProblem,
  filterFields,
  findingsOf,
  pageProblemOf,
  problemsOf,
  trafficOf,
  unclustered,
  type ClusterName,
  type PageFinding,
  type Problem,
} from './list-problems';
import type { LinkSuggestion } from './suggest-links';

export interface Tally {
  /** A cause that many pages share is one. */
  problems: number;
  pages: number;
  /** Of those pages, each counted once. */
  traffic: number | null;
}

export interface AuditSummary extends Omit<StoredAudit, 'problems' | 'unchecked' | 'links' | 'standings' | 'looked'> {
  totals: Tally & Record<Severity, number> & { unchecked: number; links: number };
  /** Only those with problems, the most traffic at stake first. */
  checks: (Tally & { check: CheckId; label: string; severity: Severity })[];
  clusters: (Tally & ClusterName)[];
}

async function openAudit(site: Site): Promise<StoredAudit> {
  const audit = site.isSample ? (await exampleCrawl(site)).audit : await latestAudit(site);
  if (!audit) throw new AppError('bad_input', 'This site has no finished audit yet. Start one first.');
  return audit;
}

function tallyOf(findings: PageFinding[]): Tally {
  // The traffic behind a rule in robots.txt is that of pages which may have problems of their own.
  const onPages = findings.filter(({ check }) => check !== 'ai_crawlers_blocked');
  return {
    problems: byProblem(findings).length,
    pages: new Set(onPages.map(({ url }) => url)).size,
    traffic: onPages.length > 0 ? trafficOf(onPages) : (findings[0]?.traffic ?? null),
  };
}

const worstOf = (findings: PageFinding[]): Severity =>
  severities.find((level) => findings.some(({ severity }) => severity === level))!;

const byStake = (a: Tally, b: Tally): number => (b.traffic ?? 0) - (a.traffic ?? 0);

export const getAudit = siteVerb({
  access: 'read',
  input: z.object({}),
  run: heavy('audit', async (_input, { site }): Promise<AuditSummary> => {
    const audit = await openAudit(site);
    const { problems: _stored, standings: _standings, looked: _looked, unchecked, links, ...summary } = audit;
    const problems = await findingsOf(site, audit);
    const levels = byProblem(problems).map(worstOf);
    const count = (level: Severity): number => levels.filter((severity) => severity === level).length;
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
        .map(([check, own]) => ({ check, label: checks[check].label, severity: worstOf(own), ...tallyOf(own) }))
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
  run: heavy('audit problems', async (input, { site }): Promise<List<Problem>> => {
    const findings = await findingsOf(site, await openAudit(site), input);
    return sliceList(input.problem ? findings.map(pageProblemOf) : problemsOf(findings), input);
  }),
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

/** A row for each page of each problem and, where no filter is given, the pages that could not be checked. */
export const downloadAudit = siteVerb({
  access: 'read',
  input: z.object(filterFields),
  async run(filter, { site }): Promise<Download> {
    const audit = await openAudit(site);
    const rows = [
      ...(await findingsOf(site, audit, filter))
        .map(pageProblemOf)
        .map(({ url, label, severity, traffic, clusters, evidence, fix }) => [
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
