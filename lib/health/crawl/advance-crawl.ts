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
/** These are no pages, and have an allowance of their own: so many for each page of the limit, and some to spare. */
const BESIDE_PAGES = { outcomes: ['redirect', 'file'], perPage: 3, spare: 50 };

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
  await storeVisit(crawl, frontier.record(first, opening.reading), frontier.takeNew(), state);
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
  const affordable = Math.ceil(LONGEST_CRAWL_MS / gapMs);
  const limit = Math.min(crawl.maxPages, affordable);
  const requests = outcomes.filter((outcome) => outcome !== 'robots');
  let done = requests.filter((outcome) => !BESIDE_PAGES.outcomes.includes(outcome)).length;
  const visited = new Set(queue.flatMap(({ ordinal, outcome }) => (outcome ? ordinal : [])));
  // Where a redirect leads is read next, or a sitemap full of redirects would be all that a limited crawl saw.
  const onward = queue.flatMap(({ to }) => (to && frontier.find(to)) || []);
  const sizeOfState = (): number => state.notes.length + Object.keys(state.robots).length;
  const ended = (note: Note): CrawlState => ({ ...state, notes: [note, ...state.notes] });

  function causeToStop(): string | null {
    if (requests.length >= affordable) return 'since robots.txt asks for a slow pace';
    if (done >= limit) return 'which is its limit';
    const others = requests.length - done;
    const isSpent = others >= limit * BESIDE_PAGES.perPage + BESIDE_PAGES.spare;
    return isSpent ? `since ${formatCount(others)} other addresses were only redirects or files` : null;
  }

  for (let next = 0; visited.size < queue.length;) {
    const page = onward.pop() ?? queue[next++]!;
    if (visited.has(page.ordinal)) continue;
    const [cause, waiting] = [causeToStop(), queue.length - visited.size];
    if (cause)
      return ended({
        code: 'page_limit',
        message: `The crawl stopped after ${plural(done, 'page')}, ${cause}. At least ${formatCount(waiting)} more were not visited.`,
      });
    if (
      requests.length >= MAX_FAILURES_IN_A_ROW &&
      requests.slice(-MAX_FAILURES_IN_A_ROW).every((outcome) => FAILURES.includes(outcome))
    )
      return ended({
        code: 'stopped',
        message: `The crawl stopped, because the site refused or failed ${MAX_FAILURES_IN_A_ROW} requests in a row.`,
      });
    const total = Math.min(limit, done + waiting);
    if (!(await mayGoOn({ done, total, remainingMs: (total - done) * gapMs }))) return null;

    const sizeBefore = sizeOfState();
    const reading = await visitor.visit(page.url);
    const { visit } = reading;
    const record = frontier.record(page, reading);
    signal.throwIfAborted();
    await storeVisit(crawl, record, frontier.takeNew(), sizeOfState() > sizeBefore ? state : undefined);
    const outcome = visit.outcome === 'unchecked' ? visit.reason : visit.outcome;
    if (outcome !== 'robots') requests.push(outcome);
    if (outcome !== 'robots' && !BESIDE_PAGES.outcomes.includes(outcome)) done++;
    visited.add(page.ordinal);
    const destination = visit.outcome === 'redirect' && frontier.find(visit.to);
    if (destination) onward.push(destination);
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
