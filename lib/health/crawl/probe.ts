import type { CrawlRow } from '@/db/schema/crawls';
import { formatCount } from '@/lib/analysis/format';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { fetchLimits } from '@/lib/services/guarded-fetch';
import { hostOf } from './addresses';
import { storeProbes } from './store';
import type { CrawlState, Visit } from './types';
import { Visitor } from './visitor';

/** An address that a page points at, and that is asked for only to see whether it answers. */
export interface ProbeTarget {
  url: string;
  kind: 'image' | 'twin' | 'outside';
}

const TURN_MS = 60_000;
const STORED_EVERY = 25;
/** A host that asks for a slower pace is left alone after its first answer. */
const SLOWEST_GAP_MS = 10_000;
const MAX_FAILURES = 10;

/** Only a language twin's tags are of use. */
function slimmed(visit: Visit, kind: ProbeTarget['kind']): Visit {
  if (visit.outcome === 'page')
    return kind === 'outside' ? { outcome: 'file' } : { outcome: 'page', facts: visit.facts };
  return visit.outcome === 'unchecked' ? { outcome: 'unchecked', reason: visit.reason, detail: visit.detail } : visit;
}

/**
 * Asks for each target and follows its redirects, to other hosts only if `mayLeave`. Like the crawl, it works in turns
 * and goes on from what it stored.
 */
export async function probeAsJob(
  crawl: CrawlRow,
  state: CrawlState,
  { targets, mayLeave }: { targets: ProbeTarget[]; mayLeave: boolean },
  { signal, reportProgress }: JobContext,
): Promise<Record<string, Visit>> {
  const probes = { ...state.probes };
  // A copy, so that other hosts' robots.txt is not stored.
  const visitor = new Visitor({ ...state.robots }, signal);
  const failures = new Map<string, number>();
  const turnEnd = Date.now() + TURN_MS;
  let asked = 0;
  for (const [done, { url: first, kind }] of targets.entries()) {
    if (probes[first]) continue;
    const message = `Checked ${formatCount(done)} of ${formatCount(targets.length)} images and linked addresses`;
    const isOver = Date.now() > turnEnd;
    if (isOver || asked++ % STORED_EVERY === 0) {
      await storeProbes(crawl, probes);
      await reportProgress(0.92 + (0.05 * done) / targets.length, message);
    }
    if (isOver) throw new JobPause(message);
    for (let [url, hop] = [first, 0]; hop <= fetchLimits.redirects && !probes[url]; hop++) {
      const host = hostOf(url);
      if (!mayLeave && host !== state.scope.host) break;
      const isLeftAlone = (failures.get(host) ?? 0) >= MAX_FAILURES || visitor.gapMs(url) > SLOWEST_GAP_MS;
      const visit: Visit = isLeftAlone
        ? { outcome: 'unchecked', reason: 'refused', detail: 'Its host refuses us, or asks for a very slow pace.' }
        : (await visitor.visit(url, kind === 'image' || undefined)).visit;
      signal.throwIfAborted();
      probes[url] = slimmed(visit, kind);
      const isRefused = visit.outcome === 'unchecked' && /^(refused|challenge|unreachable)$/.test(visit.reason);
      failures.set(host, isRefused ? (failures.get(host) ?? 0) + 1 : 0);
      if (visit.outcome === 'redirect') url = visit.to;
    }
  }
  return probes;
}
