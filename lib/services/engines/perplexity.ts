import Perplexity from '@perplexity-ai/perplexity_ai';
import { settings } from '@/lib/platform/settings';
import { callFailure, noAnswer, TIMEOUT_MS, type EngineAnswer, type Question } from './engine';

type Run = Awaited<ReturnType<Perplexity['responses']['retrieve']>>;

const FOOTNOTE = /\[(?:web:)?(\d{1,3})\]/g;

// Offered the tool, the model may still answer from memory. Perplexity documents this field, but its SDK's types lack it.
const MUST_SEARCH = { tool_choice: { type: 'web_search' } };

/** The API answers 400 to any field that it does not know, and names it. */
function refusesToolChoice(error: unknown): boolean {
  const { status, message } = error as { status?: number; message?: string };
  return status === 400 && /tool_choice/.test(message ?? '');
}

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
  return { ok: true, value: { text, model, citations: citations.length > 0 ? citations : null } };
}

export async function askPerplexity({ prompt, persona, country, signal }: Question): Promise<EngineAnswer> {
  const { PERPLEXITY_API_KEY: apiKey, PERPLEXITY_MODEL: model, PERPLEXITY_BASE_URL: baseURL } = settings();
  const ask = (choice?: typeof MUST_SEARCH): Promise<Run> =>
    new Perplexity({ apiKey, baseURL, timeout: TIMEOUT_MS }).responses.create(
      {
        model,
        input: prompt,
        instructions: persona,
        tools: [{ type: 'web_search', user_location: country ? { country } : undefined }],
        ...choice,
      },
      { signal },
    );
  try {
    const run = await ask(MUST_SEARCH).catch((error: unknown) =>
      refusesToolChoice(error) ? ask() : Promise.reject(error),
    );
    return readRun(run);
  } catch (error) {
    return callFailure(error, 'Perplexity', 'PERPLEXITY');
  }
}
