import { settings } from '@/lib/platform/settings';
import { EmbeddingsError, fetchEmbeddings } from '@/lib/services/embeddings';
import { failed, off, ok, TIMEOUT_MS, type Verdict } from './check';

interface Access {
  apiKey: string;
  baseURL?: string;
  timeout: number;
  maxRetries: number;
}

const statusOf = (error: unknown): number | undefined => (error as { status?: number }).status;

/** Each only looks something up, which is free. The SDKs are slow to load, so only those in use are. */
const lookUps = {
  async ANTHROPIC(access: Access, model: string) {
    const { Anthropic } = await import('@anthropic-ai/sdk');
    await new Anthropic(access).models.retrieve(model);
  },
  async OPENAI(access: Access, model: string) {
    const { OpenAI } = await import('openai');
    await new OpenAI(access).models.retrieve(model);
  },
  async GEMINI({ apiKey, baseURL: baseUrl, timeout }: Access, model: string) {
    const { GoogleGenAI } = await import('@google/genai');
    await new GoogleGenAI({ apiKey, vertexai: false, httpOptions: { baseUrl, timeout } }).models.get({ model });
  },
  // A run that does not exist: "not found" is said only to a key that was accepted.
  async PERPLEXITY(access: Access) {
    const { Perplexity } = await import('@perplexity-ai/perplexity_ai');
    await new Perplexity(access).responses
      .retrieve('resp_00000000-0000-0000-0000-000000000000')
      .catch((error: unknown) => {
        if (statusOf(error) !== 404) throw error;
      });
  },
};

/** Never with the SDK's own message, which may repeat the key. */
export async function checkModel(vendor: keyof typeof lookUps): Promise<Verdict> {
  const given = settings();
  const [apiKey, model] = [given[`${vendor}_API_KEY`], given[`${vendor}_MODEL`]];
  if (!apiKey) return off(`${vendor}_API_KEY is not set.`);
  try {
    await lookUps[vendor]({ apiKey, baseURL: given[`${vendor}_BASE_URL`], timeout: TIMEOUT_MS, maxRetries: 0 }, model);
    return ok(vendor === 'PERPLEXITY' ? 'The key is accepted.' : `The key is accepted, and ${model} exists.`);
  } catch (error) {
    const status = statusOf(error);
    if (!status) return failed('It cannot be reached.', `Check this machine’s network, and ${vendor}_BASE_URL if set.`);
    // Gemini answers a wrong key with 400.
    if (status === 401 || status === 403 || (status === 400 && vendor === 'GEMINI'))
      return failed('The key is refused.', `Make a new key, and put it in ${vendor}_API_KEY.`);
    if (status === 404)
      return failed(`It does not know ${model}.`, `Set ${vendor}_MODEL to a model that the key may use.`);
    if (status === 429) return failed('The account is over a limit.', 'Check its rate and spending limits.');
    return failed(`It answered with an error (${status}).`, 'Try again later, and see the vendor’s status page.');
  }
}

export async function checkEmbeddings(): Promise<Verdict> {
  if (!settings().EMBEDDINGS_BASE_URL) return off('EMBEDDINGS_BASE_URL is not set.');
  try {
    const [vector] = await fetchEmbeddings(['tent']);
    return ok(`One word gave a vector of ${vector!.length} numbers.`);
  } catch (error) {
    if (!(error instanceof EmbeddingsError)) throw error;
    return failed(`One word was sent, and ${error.message}.`, 'Check EMBEDDINGS_BASE_URL, _API_KEY and _MODEL.');
  }
}
