import type { Compared } from '@/lib/analysis/figures';
import type { QueryClusterRow } from '@/lib/analysis/report';
import type { Diagnosis } from '@/lib/traffic/pure/diagnosis/diagnosis';
import type { StarFall } from '@/lib/traffic/pure/queries/position-fall';

export interface MovedQueryCluster {
  cluster: QueryClusterRow;
  /** The query that moved most in the same direction. */
  mover?: Compared & { query: string };
  /** Of a fall. */
  diagnosis?: Diagnosis;
}

export interface QueryNews {
  clusters: MovedQueryCluster[];
  stars: StarFall[];
}
