import { formatCount } from '@/lib/analysis/format';

export const methods = ['auto', 'graph', 'kmeans', 'agglomerative', 'hdbscan'] as const;

export type Method = (typeof methods)[number];

export const MAX_KEYWORDS = 200_000;
export const MAX_TOPICS = 500;

/** It keeps a table of links for every cluster, which outgrows a worker's memory before the other methods do. */
const MAX_AGGLOMERATIVE = 50_000;

/** Why this many keywords cannot be run, if they cannot. */
export function sizeRefusal(method: Method, keywords: number): string | null {
  const have = `and there are ${formatCount(keywords)}`;
  if (keywords > MAX_KEYWORDS) return `A run takes at most ${formatCount(MAX_KEYWORDS)} keywords, ${have}.`;
  if (method !== 'agglomerative' || keywords <= MAX_AGGLOMERATIVE) return null;
  return `The agglomerative method takes at most ${formatCount(MAX_AGGLOMERATIVE)} keywords, ${have}. Use auto.`;
}
