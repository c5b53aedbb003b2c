import { listOf, plural } from './format';
import { addByHost, type HostHits } from './left-out';
import type { Note } from './notes';
import { judgeHost, scopeLabel, scopeOf, type ScopeSettings, type SiteScope } from './site-scope';
import type { Dataset, Slice } from './slices';

const HOSTS_NAMED = 3;

/** Each figure is counted in one dataset, since others repeat it. */
const countedIn = {
  clicks: 'searchPages',
  impressions: 'searchPages',
  views: 'analyticsPages',
  sessions: 'analyticsLandings',
} as const;

/** What these slices hold of other hosts, and what Google was asked to leave out of them. */
export function leftOutOf(slices: Pick<Slice, 'dataset' | 'leftOut' | 'filteredOut'>[]): HostHits[] {
  const own = (dataset: Dataset, hits: HostHits): HostHits => ({
    host: hits.host,
    ...Object.fromEntries(
      Object.entries(hits).filter(([name, count]) => count && countedIn[name as keyof typeof countedIn] === dataset),
    ),
  });
  return addByHost(
    slices.flatMap(({ dataset, leftOut, filteredOut }) =>
      [...(leftOut?.hosts ?? []), ...(filteredOut ?? [])].map((hits) => own(dataset, hits)),
    ),
  ).filter((hits) => Object.keys(hits).length > 1);
}

function placeName(scope: SiteScope, host: string): string {
  const verdict = judgeHost(scope, host);
  if (verdict === 'own') return `the rest of ${host}`;
  return `${host}${{ preview: ' (a preview)', proxy: ' (a translation or cache)', excluded: ' (excluded)' }[verdict as string] ?? ''}`;
}

/** Counts the traffic of these slices that is no part of the site. No two of them may cover the same traffic. */
export function leftOutNotes(slices: Parameters<typeof leftOutOf>[0], site: ScopeSettings): Note[] {
  const hosts = leftOutOf(slices);
  if (hosts.length === 0) return [];
  const scope = scopeOf(site);
  const { clicks, impressions, views, sessions } = addByHost(hosts.map((hits) => ({ ...hits, host: '' })))[0]!;
  const counts = [
    clicks ? plural(clicks, 'click') : impressions && plural(impressions, 'impression'),
    views && plural(views, 'view'),
    sessions && plural(sessions, 'session'),
  ].filter((count) => typeof count === 'string');
  const places = hosts.slice(0, HOSTS_NAMED).map(({ host }) => placeName(scope, host));
  if (hosts.length > HOSTS_NAMED) places.push(plural(hosts.length - HOSTS_NAMED, 'other host'));
  const remedy = hosts.some(({ host }) => host === scope.host)
    ? 'The site’s address, in its settings, decides what counts.'
    : 'The site’s settings choose which hosts count.';
  const message = `Left out as no part of ${scopeLabel(scope)}: ${listOf(counts)} on ${listOf(places)}. ${remedy}`;
  return [{ code: 'left_out', message }];
}
