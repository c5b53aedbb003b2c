import { membersOf, partitionOf } from './clustering/partition';
import { Tally, type Sparse } from './clustering/sparse';
import type { Topics } from './topics';

const MIN_SIMILARITY = 0.35;

export interface SeededTopics extends Topics {
  /** For each seed, a group of its topic. Null where nothing was like it. */
  seedGroups: (number | null)[];
}

/**
 * A group that is like a seed joins the seed's topic, and where most of a topic goes to one seed, the rest follows.
 * `seedRows` and `headRows` say where the seeds and the groups stand in `vectors`.
 */
export function applySeeds(topics: Topics, vectors: Sparse, seedRows: number[], headRows: number[]): SeededTopics {
  if (seedRows.length === 0) return { ...topics, seedGroups: [] };
  const claims = headRows.map(() => ({ seed: -1, similarity: MIN_SIMILARITY }));
  const own = new Tally(vectors.width);
  seedRows.forEach((row, seed) => {
    own.addRow(vectors, row);
    headRows.forEach((head, group) => {
      const similarity = own.dot(vectors, head);
      if (similarity > claims[group]!.similarity) claims[group] = { seed, similarity };
    });
    own.clear();
  });

  const labels = new Int32Array(headRows.length);
  let stray = null;
  for (const [topic, groups] of membersOf(topics).entries()) {
    const isStray = topics.stray !== null && topics.labels[topics.stray] === topic;
    const bySeed = [...Map.groupBy(groups, (group) => claims[group]!.seed)];
    const majority = isStray ? -1 : (bySeed.find(([, claimed]) => claimed.length * 2 > groups.length)?.[0] ?? -1);
    for (const group of groups) {
      const seed = claims[group]!.seed >= 0 ? claims[group]!.seed : majority;
      labels[group] = seed >= 0 ? seed : seedRows.length + topic;
      if (isStray && seed < 0) stray = group;
    }
  }
  const seedGroups = seedRows.map((_, seed) => (labels.includes(seed) ? labels.indexOf(seed) : null));
  return { ...partitionOf(labels), stray, seedGroups };
}
