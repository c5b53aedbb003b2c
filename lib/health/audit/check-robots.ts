import { setImmediate as yieldToTimers } from 'node:timers/promises';
import { listOf, plural } from '@/lib/analysis/format';
import { readRobots } from '../crawl/robots';
import type { CrawledPage, CrawlState } from '../crawl/types';
import type { Finding } from './checks';

/** These fetch the pages that assistants cite. */
const ANSWERING = [
  'OAI-SearchBot',
  'ChatGPT-User',
  'Claude-SearchBot',
  'Claude-User',
  'PerplexityBot',
  'Perplexity-User',
];
const TRAINING = ['GPTBot', 'ClaudeBot', 'Google-Extended', 'Applebot-Extended', 'Meta-ExternalAgent', 'CCBot'];

export interface RobotsFindings {
  findings: Finding[];
  /** The pages that an assistant may not fetch to answer with. */
  unanswerable: string[];
}

export async function checkRobots(
  pages: CrawledPage[],
  { startUrl, robots: texts }: CrawlState,
  isWanted: (page: CrawledPage) => boolean,
): Promise<RobotsFindings> {
  const { origin } = new URL(startUrl);
  const { ruleAgainst } = readRobots(origin, texts[origin] ?? '');
  const findings: Finding[] = [];
  const blocked = new Map<string, { rule: string; urls: string[] }>();
  for (const page of pages) {
    const { url, ordinal, visit } = page;
    if (!visit) continue;
    if (ordinal % 50 === 0) await yieldToTimers();
    const googleRule = ruleAgainst(url, 'Googlebot');
    if (googleRule && isWanted(page))
      findings.push({
        check: 'blocked_by_robots',
        url,
        evidence: `robots.txt, ${googleRule}${page.inSitemap ? ', yet the sitemap lists it' : ''}.`,
        cause: { key: googleRule.replace(/^line \d+/, ''), summary: 'One rule blocks them all.' },
      });
    // A folder that is closed to every crawler is not closed against AI.
    if (googleRule && url !== startUrl) continue;
    for (const agent of [...ANSWERING, ...TRAINING]) {
      const rule = ruleAgainst(url, agent);
      if (rule) (blocked.get(agent) ?? blocked.set(agent, { rule, urls: [] }).get(agent)!).urls.push(url);
    }
  }
  const unanswerable = [...new Set(ANSWERING.flatMap((agent) => blocked.get(agent)?.urls ?? []))];
  if (blocked.size === 0) return { findings, unanswerable };

  const byRule = Map.groupBy(blocked, ([, { rule, urls }]) => `from ${plural(urls.length, 'page')} (${rule})`);
  const sentences = [...byRule].map(
    ([reach, agents]) => `It keeps ${listOf(agents.map(([agent]) => agent))} ${reach}.`,
  );
  const isTrainingOnly = unanswerable.length === 0;
  findings.push({
    check: 'ai_crawlers_blocked',
    url: `${origin}/robots.txt`,
    evidence:
      sentences.join(' ') +
      (isTrainingOnly
        ? ' These mainly gather training data; the crawlers that fetch pages for answers are allowed.'
        : ''),
    ...(isTrainingOnly && { severity: 'low' }),
  });
  return { findings, unanswerable };
}
