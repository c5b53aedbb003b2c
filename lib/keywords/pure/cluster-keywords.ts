import type { Note } from '@/lib/analysis/notes';
import { nearestNeighbours } from './clustering/neighbours';
import { centroids, membersOf, type Partition } from './clustering/partition';
import { silhouette } from './clustering/silhouette';
import { Tally, type Sparse } from './clustering/sparse';
import { findGroups } from './groups';
import { demandOf, type Keyword } from './keyword';
import type { Method } from './methods';
import { applySeeds, type SeededTopics } from './seeds';
import type { LanguageFinder } from '@/lib/analysis/text/language';
import { readPhrases, type PhraseReading } from '@/lib/analysis/text/read-phrases';
import { findVariants, type Variant } from '@/lib/analysis/text/variants';
import { emptyDictionary, type Dictionary } from '@/lib/analysis/text/words';
import { topicsAroundBrand } from './brand-topic';
import { subjectLinks } from './topics';
import { vectorize, type Signals } from './vectors';

export interface ClusterOptions {
  findLanguage: LanguageFinder;
  method?: Method;
  /** Null or absent: as many as the list calls for. */
  topics?: number | null;
  seeds?: string[];
  dictionary?: Dictionary;
  isBrand?: (keyword: string) => boolean;
  /** A vector for each text, or null to go on without. */
  embed?: (texts: string[]) => Promise<Float32Array[] | null>;
  /** Awaited between stages, which lets the caller's timers run. */
  onProgress?: (fraction: number, message: string) => Promise<void>;
}

export interface Clustering {
  reading: PhraseReading;
  /** `members` are indexes of keywords, the most searched first. That one names the group. */
  groups: { members: number[]; topic: number }[];
  topics: { name: string; isNameFixed: boolean; isStray: boolean }[];
  /** A row for each topic. */
  topicVectors: Sparse;
  variantCount: number;
  silhouette: number | null;
  usedEmbeddings: boolean;
  notes: Note[];
}

const NEIGHBOURS = 10;
const RESULTS_CONSIDERED = 10;
const MAX_NAME_LENGTH = 80;

function resultsOf(keywords: Keyword[], { members }: Variant): string[] {
  const results = new Set<string>();
  for (const member of members) {
    const { rankings, parentTopic } = keywords[member]!;
    if (parentTopic) results.add(`topic ${parentTopic.toLowerCase()}`);
    for (const { url } of rankings) if (results.size < RESULTS_CONSIDERED) results.add(url);
  }
  return [...results];
}

/** The variant that stands best for each topic: near its centre, much searched, short, and with no word that the rest lack. */
function topicLeaders(
  variants: Variant[],
  demands: number[],
  vectors: Sparse,
  topics: Partition,
  centres: Sparse,
): number[] {
  const centre = new Tally(vectors.width);
  const uses = new Tally(vectors.width);
  return membersOf(topics).map((members, topic) => {
    for (const row of members) for (const term of variants[row]!.terms) uses.add(term, 1);
    const merits = members.map((row) => {
      const { terms } = variants[row]!;
      const rarestUses = terms.reduce((fewest, term) => Math.min(fewest, uses.sums[term]!), Infinity);
      return ((8 + Math.log1p(demands[row]!)) * Math.sqrt(Math.sqrt(rarestUses))) / (6 + terms.length);
    });
    centre.addRow(centres, topic);
    let [leader, best] = [members[0]!, 0];
    members.forEach((row, at) => {
      // A cosine is at most 1, so most members need none.
      const score = merits[at]! > best ? merits[at]! * centre.dot(vectors, row) : 0;
      if (score > best) [leader, best] = [row, score];
    });
    centre.clear();
    uses.clear();
    return leader;
  });
}

function topicNotes({ count, seedGroups }: SeededTopics, { topics: asked, seeds = [] }: ClusterOptions): Note[] {
  const unused = seeds.filter((_, seed) => seedGroups[seed] === null);
  const notes: (Note | false)[] = [
    count <= 2 && {
      code: 'few_clusters',
      message: `There ${count === 1 ? 'is only one topic' : 'are only two topics'}, which says little. Add keywords, or ask for more topics.`,
    },
    !!asked &&
      count !== asked && {
        code: 'topic_count',
        message: `${asked} topics were asked for; these keywords and settings give ${count}.`,
      },
    unused.length > 0 && {
      code: 'unused_seeds',
      message: `No keyword is like these seed topics: ${unused.join(', ')}.`,
    },
  ];
  return notes.flatMap((note) => note || []);
}

/** Keywords to variants, groups and topics. The same input gives the same answer. */
export async function clusterKeywords(keywords: Keyword[], options: ClusterOptions): Promise<Clustering> {
  const { findLanguage, method = 'auto', seeds = [], dictionary = emptyDictionary, embed, onProgress } = options;
  await onProgress?.(0, 'Folding variants together');
  const reading = readPhrases(
    keywords.map(({ text }) => text),
    findLanguage,
    dictionary,
  );
  const demands = keywords.map(demandOf);
  const byDemand = (a: number, b: number): number =>
    demands[b]! - demands[a]! || keywords[a]!.text.length - keywords[b]!.text.length || a - b;
  const variants = findVariants(reading.phrases);
  const heads = variants.map(({ members }) => members.sort(byDemand)[0]!);

  const embeddings = await embed?.([...heads.map((head) => keywords[head]!.text), ...seeds]);
  const signals: Signals[] = [
    ...variants.map((variant) => ({ terms: variant.terms, results: resultsOf(keywords, variant) })),
    ...seeds.map((seed) => ({ terms: reading.read(seed).terms, results: [] })),
  ];
  embeddings?.forEach((embedding, row) => (signals[row]!.embedding = embedding));
  await onProgress?.(0.3, 'Comparing keywords');
  const { keys, vectors } = vectorize(signals, reading.terms);
  await onProgress?.(0.4, 'Comparing keywords');
  const neighbours = nearestNeighbours(firstRows(keys, variants.length), vectors, NEIGHBOURS);
  await onProgress?.(0.65, 'Forming groups');
  const groups = findGroups(variants, vectors, neighbours, reading.terms);
  await onProgress?.(0.75, 'Forming topics');
  const variantsByGroup = membersOf(groups);
  const isBrand = (keyword: number): boolean => options.isBrand?.(keywords[keyword]!.text) ?? false;
  const brand = variants.flatMap(({ terms }, row) => (terms.length === 1 && isBrand(heads[row]!) ? terms : []));
  const topics = applySeeds(
    topicsAroundBrand(
      { vectors, neighbours: subjectLinks(neighbours, signals, reading, brand), groups },
      variantsByGroup.map((rows) => isBrand(rows.map((row) => heads[row]!).sort(byDemand)[0]!)),
      method,
      options.topics ?? null,
    ),
    vectors,
    seeds.map((_, seed) => variants.length + seed),
    variantsByGroup.map(([first]) => first!),
  );

  await onProgress?.(0.9, 'Naming topics');
  const variantTopics = { labels: groups.labels.map((group) => topics.labels[group]!), count: topics.count };
  const topicVectors = centroids(vectors, variantTopics);
  const leaders = topicLeaders(
    variants,
    heads.map((head) => demands[head]!),
    vectors,
    variantTopics,
    topicVectors,
  );
  const holds = (topic: number, group: number | null): boolean => group !== null && topics.labels[group] === topic;
  return {
    reading,
    groups: variantsByGroup.map((rows, group) => ({
      members:
        rows.length === 1 ? variants[rows[0]!]!.members : rows.flatMap((row) => variants[row]!.members).sort(byDemand),
      topic: topics.labels[group]!,
    })),
    topics: leaders.map((leader, topic) => {
      const seed = seeds[topics.seedGroups.findIndex((group) => holds(topic, group))];
      const isStray = topics.count > 1 && holds(topic, topics.stray);
      const leading = [...keywords[heads[leader]!]!.text].slice(0, MAX_NAME_LENGTH).join('');
      return {
        name: seed ?? (isStray ? 'Other keywords' : leading),
        isNameFixed: isStray || seed !== undefined,
        isStray,
      };
    }),
    topicVectors,
    variantCount: variants.length,
    silhouette: silhouette(vectors, variantTopics),
    usedEmbeddings: Boolean(embeddings),
    notes: topicNotes(topics, options),
  };
}

function firstRows(matrix: Sparse, rows: number): Sparse {
  const { starts, columns, values } = matrix;
  return { ...matrix, rows, columns: columns.subarray(0, starts[rows]), values: values.subarray(0, starts[rows]) };
}

/** Names made distinct by a number, since scripts tell topics apart by them. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let distinct = name;
    for (let count = 2; taken.has(distinct); count++) distinct = `${name} (${count})`;
    taken.add(distinct);
    return distinct;
  });
}
