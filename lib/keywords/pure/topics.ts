import { hdbscan } from './clustering/hdbscan';
import { miniBatchKMeans } from './clustering/kmeans';
import { leiden } from './clustering/leiden';
import { linkAll } from './clustering/linkage';
import { agglomerate, clusterSizes, foldSmallest } from './clustering/merge';
import { neighbourGraph } from './clustering/neighbours';
import { centroids, contract, indexes, membersOf, partitionOf, type Partition } from './clustering/partition';
import { buildSparse, type Sparse } from './clustering/sparse';
import { cueWords } from './intent';
import type { Method } from './methods';
import type { PhraseReading } from '@/lib/analysis/text/read-phrases';
import type { Signals } from './vectors';

/** Variants, and the groups that they are in. */
export interface Grouped {
  vectors: Sparse;
  neighbours: Sparse;
  groups: Partition;
}

/** Of groups. `stray` is a group of the topic that holds what fitted nowhere, if there is one. */
export type Topics = Partition & { stray: number | null };

const MAX_AUTOMATIC_TOPICS = 150;
const RESOLUTION_TRIES = 12;
/** A larger graph is shrunk once, so that each try is quick. */
const MAX_SEARCHED_NODES = 10_000;
/** Topics of fewer groups than this are about as small as a neighbourhood, so communities cannot tell them apart. */
const SMALL_TOPIC = 20;
const MAX_LINKED_GROUPS = 4000;

/** Drops the links that rest on intent words or the brand alone: "tent review" and "kettle review" share no subject. */
export function subjectLinks(neighbours: Sparse, items: Signals[], { read }: PhraseReading, brand: number[]): Sparse {
  const { rows, starts, columns, values } = neighbours;
  const cues = new Set([...brand, ...cueWords.flatMap((word) => read(word).terms)]);
  const isBranded = ({ terms }: Signals): boolean => terms.some((term) => brand.includes(term));
  const subjects = new Set(brand.length > 0 ? items.flatMap((item) => (isBranded(item) ? [] : item.terms)) : []);
  // "acme returns" and "acme gift cards" have no subject but the brand.
  const isAboutBrand = (item: Signals): boolean =>
    isBranded(item) && item.terms.every((term) => cues.has(term) || !subjects.has(term));
  function sharesOnlyCues(one: Signals, other: Signals): boolean {
    let sharesCue = false;
    for (const term of one.terms) {
      if (!other.terms.includes(term)) continue;
      if (!cues.has(term)) return false;
      sharesCue = true;
    }
    const sharesResult = one.results.some((result) => other.results.includes(result));
    return sharesCue && !sharesResult && !(isAboutBrand(one) && isAboutBrand(other));
  }
  // A bit for each cue clears most links at a glance. An embedding may know of a subject that the words do not show.
  const cueBits = Int32Array.from(items, ({ terms, embedding }) =>
    embedding ? 0 : terms.reduce((bits, term) => (cues.has(term) ? bits | (1 << (term % 32)) : bits), 0),
  );
  return buildSparse(rows, rows, (row, kept) => {
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      const isSuspect = (cueBits[row]! & cueBits[columns[at]!]!) !== 0;
      if (!isSuspect || !sharesOnlyCues(items[row]!, items[columns[at]!]!)) kept.add(columns[at]!, values[at]!);
    }
  });
}

/** Raises the resolution until there are enough communities of a useful size, then narrows in on the count. */
function communitiesNear(graph: Sparse, sizes: Float64Array, count: number): Partition {
  const fine = graph.rows > MAX_SEARCHED_NODES ? leiden(graph, count * 4) : partitionOf(indexes(graph.rows));
  const [searched, fineSizes] = [contract(graph, fine), clusterSizes(fine, sizes)];
  const useful = sizes.reduce((sum, size) => sum + size, 0) / count / 10;
  let [low, high, resolution] = [0, Infinity, count / 12];
  let enough = partitionOf(indexes(fine.count));
  for (let tries = 0; tries < RESOLUTION_TRIES && high > low * 1.1; tries++) {
    const found = leiden(searched, resolution);
    const size = clusterSizes(found, fineSizes).filter((own) => own >= useful).length;
    if (size >= count) [high, enough] = [resolution, found];
    else low = resolution;
    if (size >= count && size <= count * 1.05) break;
    resolution = high === Infinity ? low * 2.5 : (low + high) / 2;
  }
  return enough.count < count
    ? partitionOf(indexes(graph.rows))
    : partitionOf(fine.labels.map((part) => enough.labels[part]!));
}

/** A group goes where its first member that is not noise went. */
function densityTopics({ neighbours, groups }: Grouped, count: number, wanted: number): Topics {
  const found = hdbscan(neighbours, Math.max(2, Math.round(neighbours.rows / count / 6)), wanted);
  const labels = Int32Array.from(
    membersOf(groups),
    (members) => 1 + (members.map((member) => found[member]!).find((label) => label >= 0) ?? -1),
  );
  return { ...partitionOf(labels), stray: labels.includes(0) ? labels.indexOf(0) : null };
}

export function findTopics(grouped: Grouped, method: Method, asked: number | null): Topics {
  const { vectors, neighbours, groups } = grouped;
  const graph = contract(neighbourGraph(neighbours), groups);
  const sizes = clusterSizes(groups, new Float64Array(groups.labels.length).fill(1));
  const usual = Math.min(MAX_AUTOMATIC_TOPICS, Math.ceil(Math.sqrt(groups.count) * 1.2));
  const count = Math.min(asked ?? usual, groups.count);

  if (method === 'kmeans') return { ...miniBatchKMeans(centroids(vectors, groups), count), stray: null };
  if (method === 'agglomerative') return foldSmallest(graph, sizes, agglomerate(graph, sizes, count), count);
  // Where the data sets the number, it may be up to twice the usual one.
  const most = asked ?? Math.min(MAX_AUTOMATIC_TOPICS, usual * 2);
  if (method === 'hdbscan') {
    const dense = densityTopics(grouped, count, asked ? count : 1);
    const folded = foldSmallest(graph, sizes, dense, most);
    return { ...folded, stray: dense.stray ?? folded.stray };
  }
  if (asked && groups.count <= Math.min(MAX_LINKED_GROUPS, count * SMALL_TOPIC))
    return foldSmallest(graph, sizes, linkAll(vectors, neighbours, groups, count), count);
  const communities = asked ? communitiesNear(graph, sizes, count) : leiden(graph, Math.max(1, usual / 15));
  return foldSmallest(graph, sizes, communities, most);
}
