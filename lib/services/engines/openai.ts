import OpenAI from 'openai';
import { settings } from '@/lib/platform/settings';
import { callFailure, noAnswer, TIMEOUT_MS, type EngineAnswer, type Question } from './engine';

function readResponse({ status, output, model }: OpenAI.Responses.Response): EngineAnswer {
  if (status !== 'completed') return noAnswer(`OpenAI’s answer was not completed (${status})`);
  const searches = output.filter((item) => item.type === 'web_search_call');
  if (searches.length > 0 && searches.every((search) => search.status === 'failed')) {
    return noAnswer('OpenAI’s web search failed');
  }
  const parts = output
    .flatMap((item) => (item.type === 'message' ? item.content : []))
    .filter((part) => part.type === 'output_text');
  const citations = parts
    .flatMap((part) => part.annotations ?? [])
    .flatMap((note) => (note.type === 'url_citation' ? [{ url: note.url, title: note.title }] : []));
  const text = parts.map((part) => part.text).join('\n\n');
  return {
    ok: true,
    value: { text, model, citations: searches.length > 0 || citations.length > 0 ? citations : null },
  };
}

export async function askOpenAI({ prompt, persona, country, signal }: Question): Promise<EngineAnswer> {
  const { OPENAI_API_KEY: apiKey, OPENAI_MODEL: model, OPENAI_BASE_URL: baseURL } = settings();
  // Without a location of its own, the search is made from the United States.
  const location = country ? ({ type: 'approximate', country } as const) : undefined;
  try {
    const response = await new OpenAI({ apiKey, baseURL, timeout: TIMEOUT_MS }).responses.create(
      {
        model,
        input: prompt,
        instructions: persona,
        tools: [{ type: 'web_search', user_location: location }],
        store: false,
      },
      { signal },
    );
    return readResponse(response);
  } catch (error) {
    return callFailure(error, 'OpenAI', 'OPENAI');
  }
}
