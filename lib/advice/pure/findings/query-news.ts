import type { Compared } from '@/lib/analysis/figures';
import type { QueryClusterRow } from '@/lib/analysis/report';
import type { StarFall } from '@/lib/traffic/pure/queries/position-fall';

export interface MovedQueryCluster {
  cluster: QueryClusterRow;
  /** The query that moved most in the same direction. */
  mover?: Compared & { query: string };
  termIds: number[];
}

export interface QueryNews {
  clusters: MovedQueryCluster[];
  stars: StarFall[];
}
