import Perplexity from '@perplexity-ai/perplexity_ai';
import { settings } from '@/lib/platform/settings';
import { callFailure, noAnswer, TIMEOUT_MS, type EngineAnswer, type Question } from './engine';

type Run = Awaited<ReturnType<Perplexity['responses']['retrieve']>>;

const FOOTNOTE = /\[(?:web:)?(\d{1,3})\]/g;

function readRun({ status, output, model }: Run): EngineAnswer {
  // A run that failed still arrives as HTTP 200.
  if (status !== 'completed') return noAnswer(`Perplexity’s answer was not completed (${status})`);
  const parts = output.flatMap((item) => (item.type === 'message' ? item.content : []));
  const text = parts.map((part) => part.text).join('\n\n');
  const results = output.flatMap((item) => (item.type === 'search_results' ? item.results : []));
  const footnoted = [...text.matchAll(FOOTNOTE)].flatMap(
    ([, id]) => results.find((page) => page.id === Number(id)) ?? [],
  );
  const marked = [...parts.flatMap((part) => part.annotations ?? []), ...footnoted];
  // Where the text marks no source, Perplexity presents all its results as the answer's sources.
  const sources = marked.length > 0 ? marked : results;
  const citations = sources.flatMap(({ url, title = null }) => (url ? [{ url, title }] : []));
  return { ok: true, value: { text, model, citations } };
}

export async function askPerplexity({ prompt, persona, country, signal }: Question): Promise<EngineAnswer> {
  const { PERPLEXITY_API_KEY: apiKey, PERPLEXITY_MODEL: model, PERPLEXITY_BASE_URL: baseURL } = settings();
  try {
    const run = await new Perplexity({ apiKey, baseURL, timeout: TIMEOUT_MS }).responses.create(
      {
        model,
        input: prompt,
        instructions: persona,
        tools: [{ type: 'web_search', user_location: country ? { country } : undefined }],
      },
      { signal },
    );
    return readRun(run);
  } catch (error) {
    return callFailure(error, 'Perplexity', 'PERPLEXITY');
  }
}
