import { exactMoney } from '@/lib/analysis/figures';
import { outcomes, type Outcome } from '@/lib/analysis/outcomes';
import { countsHost, type SiteScope } from '@/lib/analysis/site-scope';
import { withoutQuery } from '@/lib/analysis/urls';
import type { ReportRow } from '@/lib/services/google/analytics-data';
import { hostIn, isCopy } from './analytics-narrowing';

/**
 * GA4 has no dimension for the host on which a session landed: `hostName` lists it under every host that it visited.
 * These reports show where it did. Keys are date, landing page, source and medium, any segment, then the host.
 */
export interface HostEvidence {
  /** Sessions by the host of their `session_start`, in the whole property. */
  starts: ReportRow[];
  /** Sessions, engaged sessions, key events and revenue by each of the site's hosts that they visited. */
  visits: ReportRow[];
  /** Keyed by date, host and path. */
  views: ReportRow[];
}

export interface Landing {
  /** Null for visits that began outside the site, or on a host that cannot be told. */
  host: string | null;
  sessions: number;
  engagedSessions: number;
  keyEvents: number | null;
  revenue: number | null;
  /** It may belong to one of the site's pages. */
  isInDoubt?: boolean;
}

type ByHost = Map<string, number[]>;

const keyOf = (keys: string[]): string => keys.join('\n');
const viewKey = (date = '', host = '', path = ''): string =>
  [date, host, withoutQuery(path).replace(/\/$/, '')].join('\n');

function byLandingAndHost(rows: ReportRow[]): Map<string, ByHost> {
  const all = new Map<string, ByHost>();
  for (const { keys, values } of rows) {
    const key = keyOf(keys.slice(0, -1));
    const hosts = all.get(key) ?? new Map<string, number[]>();
    const host = hostIn(keys.at(-1));
    hosts.set(
      host,
      values.map((value, at) => value + (hosts.get(host)?.[at] ?? 0)),
    );
    all.set(key, hosts);
  }
  return all;
}

export function landingOf(
  host: string | null,
  [sessions = 0, engagedSessions = 0, keyEvents = 0, revenue = 0]: number[] = [],
): Landing {
  return { host, sessions, engagedSessions, keyEvents, revenue };
}

/** Those who came from another host saw two pages, so the bounces are all this host's own. Whose the key events and sales are is unknown. */
function withoutArrivals(seen: Landing, began: number): Landing {
  if (seen.sessions <= began) return seen;
  const engagedSessions = Math.max(0, began - (seen.sessions - seen.engagedSessions));
  return {
    ...seen,
    sessions: began,
    engagedSessions,
    keyEvents: seen.keyEvents ? null : seen.keyEvents,
    revenue: seen.revenue ? null : seen.revenue,
  };
}

function withRemainder(whole: Landing, parts: Landing[], mayBeForeign: boolean): Landing[] {
  const beyondParts = (metric: 'sessions' | 'engagedSessions' | Outcome): number =>
    whole[metric]! - parts.reduce((sum, part) => sum + (part[metric] ?? 0), 0);
  const left = (metric: 'sessions' | 'engagedSessions' | 'keyEvents'): number => Math.max(0, beyondParts(metric));
  const sessions = left('sessions');
  // Refunds can make revenue negative.
  const revenue = exactMoney(beyondParts('revenue'))!;
  const rest = landingOf(null, [sessions, Math.min(sessions, left('engagedSessions')), left('keyEvents'), revenue]);
  const inDoubt = outcomes.filter((outcome) => rest[outcome]);
  if (inDoubt.length === 0) return sessions > 0 ? [...parts, { ...rest, isInDoubt: !mayBeForeign }] : parts;
  const withoutFalseZeros = (part: Landing): Landing => ({
    ...part,
    ...Object.fromEntries(inDoubt.map((outcome) => [outcome, part[outcome] || null])),
  });
  return [...parts.map(withoutFalseZeros), { ...rest, isInDoubt: true }];
}

/** Splits a row of the site's sessions among the hosts on which they began. What the evidence leaves open gets no host. */
export function landingPlacer(scope: SiteScope, evidence: HostEvidence): (row: ReportRow) => Landing[] {
  const starts = byLandingAndHost(evidence.starts.filter(({ keys }) => !isCopy(scope, hostIn(keys.at(-1)))));
  const visits = byLandingAndHost(evidence.visits);
  const viewed = new Set(evidence.views.map(({ keys: [date, host, path] }) => viewKey(date, hostIn(host), path)));

  return ({ keys, values }) => {
    const whole = landingOf(null, values);
    const began = starts.get(keyOf(keys));
    const seenOn: ByHost = visits.get(keyOf(keys)) ?? new Map();
    // A session can lack its `session_start`. It can then have begun only where its landing page was viewed.
    const origins = began
      ? [...began.keys()]
      : [...seenOn.keys()].filter((host) => viewed.has(viewKey(keys[0], host, keys[1])));
    const own = origins.filter((host) => (host ? countsHost(scope, host) : seenOn.has(host)));
    if (own.length === 0) return [whole];
    if (origins.length === 1) return [{ ...whole, host: own[0]! }];

    const seen = own.map((host) => landingOf(host, seenOn.get(host)));
    if (began) {
      const parts = seen.map((part) => withoutArrivals(part, began.get(part.host!)![0]!));
      return withRemainder(whole, parts, own.length < origins.length);
    }
    const hasCrossed = seen.reduce((sum, { sessions }) => sum + sessions, 0) > whole.sessions;
    return withRemainder(whole, hasCrossed ? [] : seen, false);
  };
}
