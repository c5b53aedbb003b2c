import type { Evidence } from '../findings/phrase';
import type { Period } from '@/lib/analysis/periods';

/** The page of the app that shows the rows behind a figure, as they were in a snapshot. */
export function evidencePath(siteId: string, snapshotId: string, evidence: Evidence): string {
  const at = (path: string, query: Record<string, string | undefined>, anchor = ''): string => {
    const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
    return `/sites/${siteId}${path}?${new URLSearchParams(given)}${anchor}`;
  };
  const snapshot = snapshotId;
  switch (evidence.view) {
    case 'days':
      return at('/days', { start: evidence.period.start, end: evidence.period.end });
    case 'pages':
      return at('/pages', {
        snapshot,
        cluster: evidence.cluster,
        vanity: evidence.withoutVanity ? 'exclude' : undefined,
      });
    case 'page':
      return at(`/pages/${evidence.pageId}`, { snapshot });
    case 'queries':
      return at('/queries', { snapshot, queryCluster: evidence.queryCluster });
    case 'starred':
      return at('/queries', { ...evidence.period, compare: evidence.compare, star: evidence.starId }, '#starred');
    case 'diagnosis': {
      const { period, compare, cluster, queryCluster } = evidence;
      return at('/diagnosis', { ...period, compare, cluster, queryCluster }, '#causes');
    }
    case 'events':
      return at('/diagnosis', { cluster: evidence.cluster }, '#events');
    case 'opportunities':
      return at('/opportunities', { ...evidence.period, kind: evidence.kind });
    case 'changes':
      return at('/changes', {});
    case 'watch':
      return `/sites/${siteId}/content/watch`;
    case 'referrals':
      return at('', { snapshot }, '#ai-referrals');
    case 'visibility':
      return at('/visibility', { ...evidence.period });
    case 'citations':
      return at('/visibility/citations', { ...evidence.period });
    case 'conversions':
      return at('', { snapshot }, '#conversion-pages');
  }
}

/** The cited pages behind a cluster's AI citations. */
export function citationsPath(sitePath: string, { start, end }: Period, cluster: string): string {
  return `${sitePath}/visibility/citations?${new URLSearchParams({ start, end, cluster })}`;
}
