import { z } from 'zod';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import type { Actor } from '@/lib/platform/actor';
import { AppError, notFound } from '@/lib/platform/errors';
import { UNCLUSTERED } from '@/lib/traffic/reports/open-view';
import { getSite, type SiteView } from '@/lib/accounts/sites/get-site';
import { allSites, folded, sitesNamed } from '@/lib/accounts/sites/sites-named';
import { listQueryClusters } from '@/lib/traffic/query-clusters/list-query-clusters';
import { withRemedy } from './failures';

// A model knows sites and clusters by what the user calls them, where verbs take ids.

const NAMES_OFFERED = 20;

function offer(names: string[]): string {
  const more = names.length > NAMES_OFFERED ? `, and ${names.length - NAMES_OFFERED} more` : '';
  return names.slice(0, NAMES_OFFERED).join(', ') + more;
}

/** The only one of `matches`. Guessing between two would answer about the wrong site, or write to it. */
function onlySite(matches: SiteView[]): SiteView {
  if (matches.length === 1) return matches[0]!;
  if (matches.length === 0) throw notFound('Site');
  const choices = offer(matches.map(({ id, name }) => `${JSON.stringify(name)} (${id})`));
  throw withRemedy(new AppError('bad_input', `Several sites could be meant: ${choices}.`), 'Give one of these ids.');
}

/** By id, name or domain. With no reference, the caller's only site. */
export async function chooseSite(actor: Actor, reference: string | undefined): Promise<SiteView> {
  if (reference && z.guid().safeParse(reference).success) return getSite(actor, { siteId: reference });
  return onlySite(reference ? await sitesNamed(actor, reference) : await allSites(actor));
}

/** By id or name, in any letter case. */
export function clusterAmong<Cluster extends ClusterDefinition>(
  clusters: Cluster[],
  reference: string,
): Cluster | undefined {
  return clusters.find(({ id, name }) => id === reference || folded(name) === folded(reference));
}

export function noSuchCluster(names: string[]): AppError {
  const remedy =
    names.length > 0
      ? `Use one of: ${offer(names.map((name) => JSON.stringify(name)))}.`
      : 'This site has no clusters. Make one with save_cluster, or let run_analysis with auto_configure suggest them.';
  return withRemedy(new AppError('not_found', 'Cluster not found.'), remedy);
}

export async function chooseCluster(actor: Actor, siteId: string, reference: string): Promise<ClusterDefinition> {
  const { data } = await listClusters(actor, { siteId });
  const cluster = clusterAmong(data, reference);
  if (!cluster) throw noSuchCluster(data.map(({ name }) => name));
  return cluster;
}

/** A verb's `cluster` filter, which may also be the pages that are in no cluster. */
export async function clusterFilter(actor: Actor, siteId: string, reference?: string): Promise<string | undefined> {
  if (!reference) return undefined;
  const { data } = await listClusters(actor, { siteId });
  const id = clusterAmong(data, reference)?.id ?? (folded(reference) === UNCLUSTERED ? UNCLUSTERED : undefined);
  if (!id) throw noSuchCluster(data.map(({ name }) => name));
  return id;
}

export async function chooseQueryCluster(actor: Actor, siteId: string, reference: string): Promise<ClusterDefinition> {
  const { data } = await listQueryClusters(actor, { siteId });
  const cluster = clusterAmong(data, reference);
  if (cluster) return cluster;
  const remedy =
    data.length > 0
      ? `Use one of: ${offer(data.map(({ name }) => JSON.stringify(name)))}.`
      : 'This site has no query clusters. Make one with save_cluster and kind "queries".';
  throw withRemedy(notFound('Query cluster'), remedy);
}

/** A verb's `queryCluster` scope, which may also be the queries that are in no query cluster. */
export async function queryClusterFilter(
  actor: Actor,
  siteId: string,
  reference?: string,
): Promise<string | undefined> {
  if (!reference) return undefined;
  return folded(reference) === UNCLUSTERED ? UNCLUSTERED : (await chooseQueryCluster(actor, siteId, reference)).id;
}
