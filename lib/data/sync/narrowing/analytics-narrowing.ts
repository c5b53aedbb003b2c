import { addByHost, type HostHits } from '@/lib/analysis/left-out';
import type { Period } from '@/lib/analysis/periods';
import { countsHost, judgeHost, type SiteScope } from '@/lib/analysis/site-scope';
import { normalizeHost } from '@/lib/analysis/urls';
import { runReport, type ReportFilter, type ReportRow } from '@/lib/services/google/analytics-data';
import type { Send } from '@/lib/services/google/session';
import { dayOf } from '../engine/analytics-gaps';

/** Events sent by a server or an app name no host. They are the site's only in a property that is nearly all its own. */
const SHARE_THAT_OWNS_HOSTLESS = 0.9;

export interface HostDay {
  day: string | undefined;
  /** Empty where GA4 names none. */
  host: string;
  views: number;
  sessions: number;
}

export interface AnalyticsNarrowing {
  /** Absent where the property holds nothing but the site. */
  filter?: ReportFilter;
  /** The whole property. */
  hosts: HostDay[];
  /** What the filter leaves out. */
  outside: HostDay[];
}

export function hostIn(hostName = ''): string {
  return hostName.startsWith('(') ? '' : normalizeHost(hostName);
}

/** A copy of the site, such as `localhost`. It has cookies of its own, so no visit passes between it and the site. */
export function isCopy(scope: SiteScope, host: string): boolean {
  return host !== '' && ['local', 'preview', 'proxy'].includes(judgeHost(scope, host));
}

export function byHost(hits: HostDay[]): HostHits[] {
  return addByHost(hits.map(({ host, views, sessions }) => ({ host: host || '(not set)', views, sessions })));
}

const onHosts = (values: string[]): ReportFilter => ({
  filter: { fieldName: 'hostName', inListFilter: { values, caseSensitive: true } },
});

function inFolder(folder: string): ReportFilter {
  const expressions = [...new Set([folder, encodeURI(folder)])].flatMap((path) => [
    { filter: { fieldName: 'pagePath', stringFilter: { matchType: 'EXACT', value: path } } },
    { filter: { fieldName: 'pagePath', stringFilter: { matchType: 'BEGINS_WITH', value: `${path}/` } } },
  ]);
  return { orGroup: { expressions } };
}

/** By the hosts as GA4 spells them. It refuses an empty list. */
function filterFor(scope: SiteScope, counted: string[]): ReportFilter {
  const orOwn = (names: string[]): string[] => (names.length > 0 ? names : [scope.host]);
  if (!scope.folder) return onHosts(orOwn(counted));
  const whole = counted.filter((name) => ![scope.host, ''].includes(hostIn(name)));
  const own = onHosts(orOwn(counted.filter((name) => !whole.includes(name))));
  const folder = { andGroup: { expressions: [own, inFolder(scope.folder)] } };
  return whole.length > 0 ? { orGroup: { expressions: [folder, onHosts(whole)] } } : folder;
}

function toHostDay(row: ReportRow): HostDay {
  return { day: dayOf(row), host: hostIn(row.keys[1]), views: row.values[0]!, sessions: row.values[1]! };
}

const total = (hits: HostDay[], metric: 'views' | 'sessions'): number =>
  hits.reduce((sum, each) => sum + each[metric], 0);

/** Asks which hosts the property has, and lets the site's scope judge each. */
export async function narrowAnalyticsProperty(
  send: Send,
  propertyId: string,
  scope: SiteScope,
  { start, end }: Period,
): Promise<AnalyticsNarrowing> {
  const query = {
    startDate: start,
    endDate: end,
    dimensions: ['date', 'hostName'],
    metrics: ['screenPageViews', 'sessions'],
  };
  const { rows } = await runReport(send, propertyId, query);
  const hosts = rows.map(toHostDay);
  const real = hosts.filter(({ host }) => host && !isCopy(scope, host));
  const own = real.filter(({ host }) => countsHost(scope, host));
  const ownsHostless = total(own, 'views') >= total(real, 'views') * SHARE_THAT_OWNS_HOSTLESS;
  const counts = (host: string): boolean => (host ? countsHost(scope, host) : ownsHostless);
  const outside = hosts.filter(({ host }) => !counts(host));
  if (!scope.folder && outside.length === 0) return { hosts, outside };

  const spellings = [...new Set(rows.map(({ keys }) => keys[1]!))];
  const filter = filterFor(
    scope,
    spellings.filter((name) => counts(hostIn(name))),
  );
  if (!scope.folder) return { filter, hosts, outside };

  const byDay = (all: HostDay[]): Map<string | undefined, HostDay[]> =>
    Map.groupBy(
      all.filter(({ host }) => host === scope.host),
      ({ day }) => day,
    );
  const inside = byDay((await runReport(send, propertyId, { ...query, filter })).rows.map(toHostDay));
  const restOfHost = [...byDay(hosts)].map(([day, whole]): HostDay => {
    const rest = (metric: 'views' | 'sessions'): number =>
      Math.max(0, total(whole, metric) - total(inside.get(day) ?? [], metric));
    return { day, host: scope.host, views: rest('views'), sessions: rest('sessions') };
  });
  return { filter, hosts, outside: [...outside, ...restOfHost.filter(({ views, sessions }) => views + sessions > 0)] };
}
