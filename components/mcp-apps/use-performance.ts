import { useState } from 'react';
import type { Compared, Figures } from '@/lib/analysis/figures';
import type { GroupRow, Report } from '@/lib/analysis/report';
import { callTool, type Arguments } from './host';
import type { ViewProps } from './start-view';

/** What the view reads of get_cluster_performance's answer. */
export interface Performance extends Pick<
  Report,
  'start' | 'end' | 'currency' | 'coverage' | 'totals' | 'unclustered' | 'reconciliation' | 'notes'
> {
  site: { id: string; name: string };
  comparison: 'previous' | 'year';
  clusters: (GroupRow & { id: string; name: string })[];
  /** Only when one cluster was asked for. A page lacks the figures that only groups have. */
  pages?: (Partial<Figures> & Pick<Compared, 'previous' | 'change'> & { label: string })[];
  nextCursor: string | null;
}

export interface Browsing extends ViewProps<Performance> {
  busy: boolean;
  error: string | null;
  /** Null until a cluster has been opened from the list. */
  back: (() => void) | null;
  openCluster: (id: string) => void;
  showMore: () => void;
}

const ROWS_AT_ONCE = 200;

/** The model's answer first, then whatever the user opens from it by calling the same tool through the host. */
export function usePerformance(first: ViewProps<Performance>): Browsing {
  const [trail, setTrail] = useState([first]);
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string | null>(null);
  const { answer, args } = trail.at(-1)!;
  const before = trail.slice(0, -1);

  function load(next: Arguments, then: (loaded: Performance) => ViewProps<Performance>[]): void {
    if (busy) return;
    setBusy(true);
    setError(null);
    callTool<Performance>('get_cluster_performance', { ...next, site_id: answer.site.id, limit: ROWS_AT_ONCE })
      .then((loaded) => setTrail(then(loaded)))
      .catch((failure: Error) => setError(failure.message))
      .finally(() => setBusy(false));
  }

  function openCluster(cluster: string): void {
    const next = { ...args, cluster, cursor: undefined };
    load(next, (loaded) => [...trail, { answer: loaded, args: next }]);
  }

  function showMore(): void {
    load({ ...args, cursor: answer.nextCursor }, ({ clusters, pages, nextCursor }) => {
      const rows = answer.pages
        ? { pages: [...answer.pages, ...(pages ?? [])] }
        : { clusters: [...answer.clusters, ...clusters] };
      return [...before, { answer: { ...answer, ...rows, nextCursor }, args }];
    });
  }

  const back = before.length > 0 ? () => setTrail(before) : null;
  return { answer, args, busy, error, back, openCluster, showMore };
}
