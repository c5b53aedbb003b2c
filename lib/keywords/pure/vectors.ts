import { seededRandom } from '@/lib/analysis/random';
import { buildSparse, Numbering, rarities, weighByRarity, type Sparse } from './clustering/sparse';
import { isUnspaced } from '@/lib/analysis/text/words';

/** What is known about one item. */
export interface Signals {
  terms: number[];
  /** Ranking pages, search results and a tool's parent topic. */
  results: string[];
  embedding?: Float32Array;
}

export interface Vectors {
  /** What two items must share one of to be compared at all. */
  keys: Sparse;
  /** Of length 1, so that a dot product is a cosine. */
  vectors: Sparse;
}

/** Shares of the cosine, before scaling to the signals that an item has. */
const shares = { terms: 1, grams: 3, onePage: 2, manyResults: 12, embedding: 6 };
const MANY_RESULTS = 3;
const HASH_TABLES = 8;

function gramsOf(term: string): string[] {
  // A character of an unspaced script says about as much as three letters do.
  const [text, sizes] = isUnspaced(term) ? [term, [1, 2]] : [` ${term} `, [3]];
  const letters = [...text].slice(0, 32);
  return sizes.flatMap((size) => letters.slice(size - 1).map((_, at) => letters.slice(at, at + size).join('')));
}

/** Each term's character n-grams, which bring together compounds, misspellings and forms that no stemmer knows. */
function spellings(terms: string[]): Sparse {
  const grams = new Numbering<string>();
  const lists = terms.map((term) => gramsOf(term).map((gram) => grams.of(gram)));
  return weighByRarity(lists, grams.size);
}

/** Some models put all texts close together; with the mean taken off, what differs between them is left. */
function centredEmbeddings(items: Signals[]): Sparse {
  const width = items[0]?.embedding?.length ?? 0;
  const mean = new Float64Array(width);
  for (const { embedding } of items) embedding?.forEach((value, at) => (mean[at]! += value / items.length));
  return buildSparse(
    items.length,
    width,
    (row, tally) => items[row]!.embedding?.forEach((value, at) => tally.add(at, value - mean[at]!)),
    { unit: true },
  );
}

/** Buckets that near embeddings tend to share (random hyperplanes), so that the index finds them without a shared word. */
function hashEmbeddings({ rows, width, starts, columns, values }: Sparse): Sparse {
  const bits = Math.max(1, Math.round(Math.log2(rows / 16)));
  const random = seededRandom(1);
  const planes = Array.from({ length: HASH_TABLES * bits }, () => Float32Array.from({ length: width }, random.normal));
  return buildSparse(rows, HASH_TABLES << bits, (row, tally) => {
    for (let table = 0; width > 0 && table < HASH_TABLES; table++) {
      let bucket = table;
      for (const plane of planes.slice(table * bits, (table + 1) * bits)) {
        let side = 0;
        for (let at = starts[row]!; at < starts[row + 1]!; at++) side += plane[columns[at]!]! * values[at]!;
        bucket = bucket * 2 + Number(side > 0);
      }
      tally.add(bucket, HASH_TABLES ** -0.5);
    }
  });
}

interface Block {
  matrix: Sparse;
  share: (row: number) => number;
}

function sideBySide(given: Block[]): Sparse {
  const blocks = given.filter(({ matrix }) => matrix.columns.length > 0);
  const width = blocks.reduce((sum, { matrix }) => sum + matrix.width, 0);
  return buildSparse(
    given[0]!.matrix.rows,
    width,
    (row, tally) => {
      let offset = 0;
      for (const { matrix, share } of blocks) {
        const { starts, columns, values } = matrix;
        const scale = Math.sqrt(share(row));
        for (let at = starts[row]!; at < starts[row + 1]!; at++) tally.add(offset + columns[at]!, values[at]! * scale);
        offset += matrix.width;
      }
    },
    { unit: true },
  );
}

export function vectorize(items: Signals[], terms: string[]): Vectors {
  const termLists = items.map((item) => item.terms);
  const words = weighByRarity(termLists, terms.length);
  const rarity = rarities(termLists, terms.length);
  const spelling = spellings(terms);
  const grams = buildSparse(
    items.length,
    spelling.width,
    (row, tally) => termLists[row]!.forEach((term) => tally.addRow(spelling, term, rarity[term]!)),
    { unit: true },
  );
  const resultIds = new Numbering<string>();
  const resultLists = items.map((item) => item.results.map((result) => resultIds.of(result)));
  const embeddings = centredEmbeddings(items);

  const shared: Block[] = [
    { matrix: words, share: () => shares.terms },
    {
      matrix: weighByRarity(resultLists, resultIds.size),
      share: (row) => (resultLists[row]!.length >= MANY_RESULTS ? shares.manyResults : shares.onePage),
    },
  ];
  const gramBlock = { matrix: grams, share: () => shares.grams };
  return {
    keys: sideBySide([...shared, { matrix: hashEmbeddings(embeddings), share: () => shares.embedding }]),
    vectors: sideBySide([...shared, gramBlock, { matrix: embeddings, share: () => shares.embedding }]),
  };
}
