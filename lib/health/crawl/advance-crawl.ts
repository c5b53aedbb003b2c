import type { CrawlRow } from '@/db/schema/crawls';
import { formatCount, plural } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { isInScope } from './addresses';
import { Frontier, type Policy } from './frontier';
import { findSitemapUrls, findStart, type Opening } from './open-crawl';
import { loadQueue, storeVisit } from './store';
import { MAX_PAGES, type CrawlState } from './types';
import { Visitor } from './visitor';

const TURN_MS = 60_000;
/** A site whose Crawl-delay is long gets fewer pages. */
const LONGEST_CRAWL_MS = 6 * 3600_000;
const MAX_FAILURES_IN_A_ROW = 25;
const FAILURES = ['refused', 'challenge', 'unreachable'];

export interface CrawlPlan extends Policy {
  /** May refuse the first page, or widen the scope. */
  inspect?: (opening: Opening) => void;
}

export interface Turn {
  signal: AbortSignal;
  /** Asked before each request, with the least time that the rest will take. */
  mayGoOn: (progress: { done: number; total: number; remainingMs: number }) => Promise<boolean>;
}

async function open(crawl: CrawlRow, plan: CrawlPlan, visitor: Visitor): Promise<CrawlState> {
  const opening = await findStart(crawl.url, visitor);
  plan.inspect?.(opening);
  const { urls, notes } = await findSitemapUrls(opening, visitor);
  const state = { startUrl: opening.url, scope: opening.scope, robots: visitor.robotsTexts, notes };
  const listed = new Set(urls.filter((url) => isInScope(url, state.scope)));
  const frontier = new Frontier([], state, plan);
  const first = frontier.add(opening.url, 0, listed.has(opening.url))!;
  for (const url of (await plan.seeds([...listed], state)).slice(0, MAX_PAGES)) frontier.add(url, 0, listed.has(url));
  const { visit, prose } = opening.reading;
  const visited = { ordinal: first.ordinal, visit, prose, ...frontier.follow(first, opening.reading) };
  await storeVisit(crawl, visited, frontier.takeNew(), state);
  return state;
}

/** Goes on from wherever the crawl was left. Answers with its state once it is complete, and null if the turn ends first. */
export async function advanceCrawl(
  crawl: CrawlRow,
  plan: CrawlPlan,
  { signal, mayGoOn }: Turn,
): Promise<CrawlState | null> {
  const earlier = crawl.state as CrawlState | null;
  const visitor = new Visitor(earlier?.robots ?? {}, signal);
  const state = earlier ?? (await open(crawl, plan, visitor));
  const queue = await loadQueue(crawl);
  const outcomes = queue.flatMap(({ outcome }) => outcome ?? []);
  const frontier = new Frontier(queue, state, plan);
  await visitor.robotsOf(state.startUrl);
  const gapMs = visitor.gapMs(state.startUrl);
  const limit = Math.min(crawl.maxPages, Math.ceil(LONGEST_CRAWL_MS / gapMs));
  const requests = outcomes.filter((outcome) => outcome !== 'robots');
  const sizeOfState = (): number => state.notes.length + Object.keys(state.robots).length;
  const ended = (note: Note): CrawlState => ({ ...state, notes: [note, ...state.notes] });

  for (let next = outcomes.length; next < queue.length; next++) {
    const [done, page] = [requests.length, queue[next]!];
    if (done >= limit) {
      const cause = limit < crawl.maxPages ? 'since robots.txt asks for a slow pace' : 'which is its limit';
      return ended({
        code: 'page_limit',
        message: `The crawl stopped after ${plural(limit, 'address', 'addresses')}, ${cause}. At least ${formatCount(queue.length - next)} more were not visited.`,
      });
    }
    if (
      done >= MAX_FAILURES_IN_A_ROW &&
      requests.slice(-MAX_FAILURES_IN_A_ROW).every((outcome) => FAILURES.includes(outcome))
    )
      return ended({
        code: 'stopped',
        message: `The crawl stopped, because the site refused or failed ${MAX_FAILURES_IN_A_ROW} requests in a row.`,
      });
    const total = Math.min(limit, done + queue.length - next);
    if (!(await mayGoOn({ done, total, remainingMs: (total - done) * gapMs }))) return null;

    const sizeBefore = sizeOfState();
    const reading = await visitor.visit(page.url);
    const { visit, prose } = reading;
    const visited = { ordinal: page.ordinal, visit, prose, ...frontier.follow(page, reading) };
    signal.throwIfAborted();
    await storeVisit(crawl, visited, frontier.takeNew(), sizeOfState() > sizeBefore ? state : undefined);
    const outcome = visit.outcome === 'unchecked' ? visit.reason : visit.outcome;
    if (outcome !== 'robots') requests.push(outcome);
  }
  return state;
}

/** One turn of a crawl's job. Between turns it rejoins the line, so that a large site never holds up a small one. */
export async function crawlAsJob(
  crawl: CrawlRow,
  plan: CrawlPlan,
  { signal, reportProgress }: JobContext,
): Promise<CrawlState> {
  const turnEnd = Date.now() + TURN_MS;
  let [message, reportedAt] = ['Reading robots.txt and sitemaps', 0];
  if (!crawl.state) await reportProgress(0.01, message);
  const mayGoOn: Turn['mayGoOn'] = async ({ done, total }) => {
    message = `Crawled ${formatCount(done)} of ${plural(total, 'address', 'addresses')} found so far`;
    if (Date.now() - reportedAt > 500) {
      reportedAt = Date.now();
      await reportProgress(0.02 + (0.9 * done) / total, message);
    }
    return Date.now() < turnEnd;
  };
  const state = await advanceCrawl(crawl, plan, { signal, mayGoOn });
  if (!state) throw new JobPause(message);
  return state;
}
