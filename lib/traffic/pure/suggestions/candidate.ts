import { literalPattern, writePattern } from '@/lib/analysis/pattern-text';
import { trafficOf, type PageTraffic, type ProposedCluster } from './traffic';

export interface Candidate extends ProposedCluster {
  kind: 'section' | 'word' | 'page' | 'rest';
}

/** The pages whose path starts with `prefix`. */
export interface Place {
  /** Null where patterns need not name it. */
  host: string | null;
  prefix: string;
}

/** The pattern for a place, followed by pattern text. */
export function patternIn({ host, prefix }: Place, rest: string): string {
  return writePattern({ excludes: false, host, path: literalPattern(prefix) + rest });
}

/** A group's part of the site, from 0 to 1. */
export type Weigher = (group: PageTraffic[]) => number;

/** Visits shared out evenly before weighing, so that a site with few is judged by its pages. */
const ASSUMED_VISITS = 100;

export function weigherOf(pages: PageTraffic[]): Weigher {
  const total = trafficOf(pages) + ASSUMED_VISITS;
  return (group) => (trafficOf(group) + (ASSUMED_VISITS * group.length) / pages.length) / total;
}
