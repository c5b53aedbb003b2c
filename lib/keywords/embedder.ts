import { formatCount } from '@/lib/analysis/format';
import type { ClusterOptions } from './pure/cluster-keywords';
import type { Note } from '@/lib/analysis/notes';
import { seededRandom } from '@/lib/analysis/random';
import { EmbeddingsError, embeddingsSource, fetchEmbeddings } from '@/lib/services/embeddings';

export interface EmbeddingCache {
  read: (texts: string[]) => Promise<Map<string, Float32Array>>;
  write: (vectors: Map<string, Float32Array>) => Promise<void>;
}

const WIDTH = 256;
const MAX_TEXTS = 50_000;
const MAX_TEXT_LENGTH = 500;
/** The most that Hugging Face's server takes by default. */
const BATCH = 32;
const CONCURRENT_BATCHES = 4;

/** Folds a vector to one width with fixed random signs, which keeps cosines close and memory bounded. */
function narrow(vector: number[]): Float32Array {
  const { uniform } = seededRandom(1);
  const narrowed = new Float32Array(WIDTH);
  vector.forEach((value, at) => (narrowed[at % WIDTH]! += uniform() < 0.5 ? value : -value));
  return narrowed;
}

async function embedAll(texts: string[], cache?: EmbeddingCache): Promise<Float32Array[]> {
  if (texts.length > MAX_TEXTS)
    throw new EmbeddingsError(`they serve at most ${formatCount(MAX_TEXTS)} distinct keywords`);
  const known = (await cache?.read(texts)) ?? new Map<string, Float32Array>();
  const missing = [...new Set(texts)].filter((text) => !known.has(text));
  async function embedBatch(batch: string[]): Promise<void> {
    if (batch.length === 0) return;
    const vectors = await fetchEmbeddings(batch.map((text) => text.slice(0, MAX_TEXT_LENGTH).toWellFormed()));
    batch.forEach((text, at) => known.set(text, narrow(vectors[at]!)));
    await cache?.write(new Map(batch.map((text) => [text, known.get(text)!])));
  }
  while (missing.length > 0)
    await Promise.all(Array.from({ length: CONCURRENT_BATCHES }, () => embedBatch(missing.splice(0, BATCH))));
  return texts.map((text) => known.get(text)!);
}

/** Undefined where no endpoint is set. One that fails adds to `notes`, and the run goes on without it. */
export function embedder(notes: Note[], cache?: EmbeddingCache): ClusterOptions['embed'] {
  if (!embeddingsSource()) return undefined;
  return (texts) =>
    embedAll(texts, cache).catch((error: unknown) => {
      if (!(error instanceof EmbeddingsError)) throw error;
      notes.push({ code: 'no_embeddings', message: `Embeddings were left out: ${error.message}.` });
      return null;
    });
}
