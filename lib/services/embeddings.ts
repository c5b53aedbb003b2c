import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { settings } from '@/lib/platform/settings';

/** Its message is fit to show, and never holds the key. */
export class EmbeddingsError extends Error {}

const TIMEOUT_MS = 60_000;
const ATTEMPTS = 3;
const MAX_WAIT_SECONDS = 30;

const answerSchema = z.object({ data: z.array(z.object({ index: z.int(), embedding: z.array(z.number()).min(1) })) });

/** Names the endpoint and model, whose vectors can be compared with each other only. Null where none is set. */
export function embeddingsSource(): string | null {
  const { EMBEDDINGS_BASE_URL: url, EMBEDDINGS_MODEL: model } = settings();
  return url ? `${url} ${model}` : null;
}

async function post(input: string[]): Promise<Response> {
  const { EMBEDDINGS_BASE_URL: url, EMBEDDINGS_MODEL: model, EMBEDDINGS_API_KEY: key } = settings();
  // E5 models are trained to expect this prefix.
  const prefix = /\be5\b/i.test(model) ? 'query: ' : '';
  return fetch(`${url!.replace(/\/+$/, '')}/embeddings`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) },
    body: JSON.stringify({ model, input: input.map((text) => prefix + text), encoding_format: 'float' }),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new EmbeddingsError('the endpoint in EMBEDDINGS_BASE_URL could not be reached');
  });
}

/** One request to an OpenAI-compatible endpoint. The vectors come in the order of the texts. */
export async function fetchEmbeddings(texts: string[]): Promise<number[][]> {
  let response = await post(texts);
  for (let attempt = 1; attempt < ATTEMPTS && (response.status === 429 || response.status >= 500); attempt++) {
    await response.body?.cancel();
    const asked = Number(response.headers.get('retry-after') ?? NaN);
    await sleep(1000 * Math.min(Number.isNaN(asked) ? attempt : asked, MAX_WAIT_SECONDS));
    response = await post(texts);
  }
  const answer = answerSchema.safeParse(await response.json().catch(() => null));
  if (!response.ok) throw new EmbeddingsError(`the embeddings endpoint answered with an error (${response.status})`);
  const vectors = answer.data?.data.sort((a, b) => a.index - b.index).map(({ embedding }) => embedding);
  if (vectors?.length !== texts.length || vectors.some(({ length }) => length !== vectors[0]!.length)) {
    throw new EmbeddingsError('the embeddings endpoint did not answer with one vector for each text');
  }
  return vectors;
}
