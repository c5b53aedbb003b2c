import { formatDate } from '@/lib/analysis/format';
import { isRelatedHost } from '@/lib/analysis/site-scope';
import { sum } from '@/lib/analysis/statistics';
import { normalizeHost } from '@/lib/analysis/urls';
import type { PageReading } from '@/lib/traffic/pure/watched';
import type { IndexVerdict } from '../index-status/verdict';
import { finalStatus, isFailure, isGone, isSamePage } from './sighting';

export type ProblemKind = 'noindex' | 'blocked' | 'gone' | 'failing' | 'redirected' | 'canonicalised';

export interface Problem {
  kind: ProblemKind;
  /** The tag, rule, status or address that does it. */
  cause: string;
}

export type TrafficMetric = 'clicks' | 'views' | 'sessions' | 'impressions';

/** What keeps a watched page out of search now. */
export interface PageProblem extends Problem {
  /** The watched page's. */
  id: string;
  url: string;
  pageId: number | null;
  since: string;
  /** Null where it was so at the first reading. */
  lastFineAt: string | null;
  /** In the 30 days before it began. */
  traffic: number;
  metric: TrafficMetric | null;
  /** Null for a page that has too little traffic to raise a flag. */
  priority: 'P0' | 'P1' | null;
  /** Somebody has said that it is meant, so it raises no flag. */
  isIntended: boolean;
  /** Google's latest word on the page, which may be older than the problem. */
  verdict: IndexVerdict | null;
}

export const problemLabels: Record<ProblemKind, string> = {
  noindex: 'Says noindex',
  blocked: 'Blocked by robots.txt',
  gone: 'Gone',
  failing: 'Keeps failing',
  redirected: 'Redirected away',
  canonicalised: 'Canonicalised away',
};

const isHome = (url: string): boolean => /^https?:\/\/[^/]+\/?$/.test(url);

/** A move keeps the page's rankings. Google reads a redirect to the home page, or to a stranger, as its end. */
function leadsAway(url: string, to: string, homes: string[]): boolean {
  if (homes.some((home) => isSamePage(url, home))) return false;
  const [from, target] = [new URL(url), new URL(to)];
  const isAbroad = !isRelatedHost(normalizeHost(from.host), normalizeHost(target.host));
  const lastPart = ({ pathname }: URL): string | undefined => pathname.split('/').findLast(Boolean);
  if (isAbroad) return lastPart(from) !== lastPart(target);
  return !isHome(url) && homes.some((home) => isSamePage(to, home));
}

/** The gravest, where there are several. `homes` are the site's address and where that leads. */
export function problemOf(url: string, reading: PageReading, homes: string[]): Problem | null {
  const { redirect, blockedBy, content } = reading;
  const status = finalStatus(reading);
  const answer = redirect ? `a redirect to ${redirect.to}, which answers with status ${status}` : `status ${status}`;
  if (isGone(status)) return { kind: 'gone', cause: answer };
  if (isFailure(status))
    return { kind: 'failing', cause: redirect && status! < 400 ? 'redirects that never end' : answer };
  if (blockedBy) return { kind: 'blocked', cause: blockedBy };
  if (redirect && leadsAway(url, redirect.to, homes)) return { kind: 'redirected', cause: redirect.to };
  if (status === null || !content) return null;
  if (content.noindex)
    return { kind: 'noindex', cause: content.noindex + (redirect ? ` at ${redirect.to}, where it redirects` : '') };
  const { canonical } = content;
  const isOwn = !canonical || [url, redirect?.to ?? url].some((own) => isSamePage(own, canonical));
  return isOwn ? null : { kind: 'canonicalised', cause: canonical };
}

/** In 30 days. Less than this is worth a look, but no alarm. */
const ALARMING_TRAFFIC = 5;
const ALARMING_SHARE = 0.01;

export interface Stakes {
  traffic: number;
  metric: TrafficMetric | null;
  /** Of the watched pages' traffic. */
  share: number;
  isHome: boolean;
  isConversionPage: boolean;
  /** Whether the watch has ever seen it without the problem. */
  wasFine: boolean;
}

export function priorityOf({ kind }: Problem, stakes: Stakes): PageProblem['priority'] {
  const { traffic, metric, share, wasFine } = stakes;
  const isLarge = traffic >= ALARMING_TRAFFIC || share >= ALARMING_SHARE;
  if (wasFine) {
    const isBroken = kind === 'gone' || kind === 'failing';
    if (isLarge || stakes.isHome || (stakes.isConversionPage && isBroken)) return 'P0';
    return traffic > 0 ? 'P1' : null;
  }
  // Carts and accounts have visits and say noindex on purpose. Only clicks show that Google listed the page.
  if (!(metric === 'clicks' && isLarge)) return stakes.isHome ? 'P1' : null;
  // The page may have been retired since those clicks, or Google may have long ignored its canonical.
  return kind === 'noindex' || kind === 'blocked' ? 'P0' : 'P1';
}

/** Many small pages that were lost together weigh as much as a large one. */
export function withBulkPriority(problems: PageProblem[]): PageProblem[] {
  const small = problems.filter(
    ({ priority, lastFineAt, isIntended }) => priority === 'P1' && lastFineAt && !isIntended,
  );
  const raised = new Set(
    [...Map.groupBy(small, ({ kind, since }) => kind + since).values()]
      .filter((batch) => sum(batch.map(({ traffic }) => traffic)) >= ALARMING_TRAFFIC)
      .flat(),
  );
  return problems.map((problem) => (raised.has(problem) ? { ...problem, priority: 'P0' } : problem));
}

/** What Google's verdict says of a problem. One that rests on an older crawl says nothing of it yet. */
export function verdictWords({ verdict, since }: Pick<PageProblem, 'verdict' | 'since'>): string | null {
  if (!verdict) return null;
  const { isIndexed, reason, lastCrawledAt, checkedAt } = verdict;
  const asOf = `As of ${formatDate(checkedAt.slice(0, 10))}`;
  if (!isIndexed) return `${asOf}, Google says that it is not indexed: “${reason}”.`;
  if (!lastCrawledAt) return `${asOf}, Google still has it indexed.`;
  const crawl = `It last crawled the page on ${formatDate(lastCrawledAt.slice(0, 10))}`;
  return `${asOf}, Google still has it indexed. ${crawl}${lastCrawledAt < since ? ', and may not have seen this yet' : ''}.`;
}
