import { z } from 'zod';
import type { Site } from '@/db/schema/sites';
import { loadTraffic } from '@/lib/traffic/clusters/load-traffic';
import { findSite } from '@/lib/platform/verb';
import { literalPath } from '@/lib/analysis/urls';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { isInScope, linkAddress } from '../crawl/addresses';
import { crawlAsJob, type CrawlPlan } from '../crawl/advance-crawl';
import { probeAsJob } from '../crawl/probe';
import { crawlOfJob, finishCrawl, loadPages } from '../crawl/store';
import { buildAudit, type AuditResult } from './build-audit';
import { chooseProbes } from './choose-probes';
import { latestAudit } from './latest-audit';
import { problemId } from './problem-ids';

/** Pages with traffic come first, so that a site too large to finish has those checked, and a lost one is noticed. */
function auditPlan(site: Site): CrawlPlan {
  return {
    follows: ({ url }, _from, { scope }) => isInScope(url, scope),
    async seeds(sitemapUrls, { startUrl, scope }) {
      const traffic = await loadTraffic(site, 'clicks');
      const listed = new Set(sitemapUrls);
      const visited = (traffic?.pages ?? []).flatMap(({ host, spellings, traffic: count }) => {
        if (host !== site.host || count === 0) return [];
        const urls = spellings.flatMap((path) => linkAddress(new URL(startUrl).origin + literalPath(path)) ?? []);
        return urls.find((url) => listed.has(url)) ?? urls.slice(-1);
      });
      return [...new Set([...visited.filter((url) => isInScope(url, scope)), ...sitemapUrls])];
    },
  };
}

export interface AuditOutcome {
  pagesChecked: number;
  problems: number;
  unchecked: number;
}

function outcomeOf({ pagesChecked, problems, unchecked }: AuditResult): AuditOutcome {
  return { pagesChecked, problems: new Set(problems.map(problemId)).size, unchecked: unchecked.length };
}

export async function runAudit(context: JobContext): Promise<AuditOutcome> {
  const crawl = await crawlOfJob(context.payload);
  if (crawl.finishedAt) return outcomeOf(crawl.result as AuditResult);
  const site = await findSite(context.actor, context.siteId ?? '');
  const state = await crawlAsJob(crawl, auditPlan(site), context);
  const { outsideLinks } = z.object({ outsideLinks: z.boolean().default(false) }).parse(context.payload);
  const pages = await loadPages(crawl);
  const isShutOut = state.notes.some(({ code }) => code === 'stopped');
  const targets = isShutOut ? [] : chooseProbes(pages, state, { maxPages: crawl.maxPages, outsideLinks });
  const probes = await probeAsJob(crawl, state, { targets, mayLeave: outsideLinks }, context);
  await context.reportProgress(0.97, 'Checking the pages');
  const earlier = await latestAudit(site, crawl.url);
  const result = await buildAudit(
    pages,
    { ...state, probes },
    {
      outsideLinks,
      siteHost: site.host,
      traffic: await loadTraffic(site, 'clicks'),
      earlier: earlier ? { at: earlier.finishedAt, problems: earlier.problems, looked: earlier.looked } : undefined,
    },
  );
  await finishCrawl(crawl, result);
  return outcomeOf(result);
}
