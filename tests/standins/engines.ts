import { countryRefusal, failure, jsonPage, message, said, searched } from './claude-search';
import { startWebServer } from './web-server';

// Each vendor's wire format for `{text, cited, retrieved, searchFails, isCutOff, fromMemory}`.
// With `fromMemory` the model sees no need to search, and does so only if the request makes it.

function claudeReply({ text, cited = [], retrieved = [], searchFails, isCutOff, pauses, fromMemory }, request) {
  const search = fromMemory ? [] : searched(searchFails ? 'unavailable' : [...retrieved, ...cited]);
  if (pauses && request.messages.length === 1) return message(search, 'pause_turn');
  return message([...(pauses ? [] : search), said(text, cited)], isCutOff ? 'max_tokens' : 'end_turn');
}

function openaiReply({ text, cited = [], searchFails, isCutOff, fromMemory }) {
  const annotations = cited.map((url) => ({ type: 'url_citation', url: `${url}?utm_source=openai`, title: 'A page' }));
  const output = [
    ...(fromMemory
      ? []
      : [{ type: 'web_search_call', status: searchFails ? 'failed' : 'completed', action: { type: 'search' } }]),
    { type: 'message', role: 'assistant', content: [{ type: 'output_text', text, annotations }] },
  ];
  return { body: { object: 'response', model: 'gpt-stand-in', status: isCutOff ? 'incomplete' : 'completed', output } };
}

function perplexityReply({ text, cited = [], retrieved = [], searchFails, isCutOff, fromMemory }, request) {
  const searches = !fromMemory || request.tool_choice?.type === 'web_search';
  const results = [...cited, ...retrieved].map((url, index) => ({ id: index + 1, url, title: 'A page', snippet: '' }));
  const footnotes = cited.map((_, index) => `[${index + 1}]`).join('');
  const output = [
    ...(searches ? [{ type: 'search_results', results }] : []),
    { type: 'message', role: 'assistant', content: [{ type: 'output_text', text: text + footnotes }] },
  ];
  return {
    body: {
      object: 'response',
      model: 'sonar-stand-in',
      status: searchFails || isCutOff ? 'failed' : 'completed',
      output,
    },
  };
}

function geminiReply({ text, isCutOff }) {
  const candidates = [
    { content: { role: 'model', parts: [{ text }] }, finishReason: isCutOff ? 'MAX_TOKENS' : 'STOP' },
  ];
  return { body: { candidates, modelVersion: 'gemini-stand-in' } };
}

/**
 * Claude, OpenAI, Perplexity and Gemini on one loopback port. `script.answer(engine, prompt, nth)` gives an answer, or
 * `{status, error?}` for an HTTP error; `nth` counts that engine's requests for that prompt from 0, retries included.
 * `script.structured(data)` answers Claude's requests for JSON.
 */
export async function startEngines(script = {}) {
  const asked = [];
  const engine = (name, promptOf, reply) => async (request) => {
    const prompt = promptOf(request);
    const earlier = asked.filter((call) => call.engine === name && call.prompt === prompt);
    const isResumed = request.messages?.length > 1;
    const nth = earlier.length;
    if (!isResumed) asked.push({ engine: name, prompt, request });
    // A resumed turn carries on with the answer whose search it holds.
    const answer = isResumed ? paused.get(request.messages[1].content[0].id) : await script.answer(name, prompt, nth);
    if (answer.status) return failure(answer.status, answer.error);
    const sent = reply(answer, request);
    if (sent.body.stop_reason === 'pause_turn')
      paused.set((sent.body.content[0].id = `srvtoolu_${paused.size}`), answer);
    return sent;
  };
  const paused = new Map();
  const search = engine('claude', (request) => request.messages[0].content, claudeReply);
  async function claude(request) {
    if (request.tools) return countryRefusal(request) ?? search(request);
    const value = await script.structured?.(JSON.parse(request.messages[0].content));
    return value ? message([said(JSON.stringify(value))]) : failure(400);
  }
  const server = await startWebServer({
    '/v1/messages': jsonPage(claude),
    '/openai/responses': jsonPage(engine('openai', (request) => request.input, openaiReply)),
    '/perplexity/v1/responses': jsonPage(engine('perplexity', (request) => request.input, perplexityReply)),
    '/v1beta/models/gemini-flash-latest:generateContent': jsonPage(
      engine('gemini', (request) => request.contents[0].parts[0].text, geminiReply),
    ),
  });
  const bases = { ANTHROPIC: '', OPENAI: '/openai', PERPLEXITY: '/perplexity', GEMINI: '' };
  const env = Object.entries(bases).flatMap(([vendor, path]) => [
    [`${vendor}_API_KEY`, 'stand-in-key'],
    [`${vendor}_BASE_URL`, server.url + path],
  ]);
  return { env: Object.fromEntries(env), script, asked, stop: server.stop };
}

/** Labels an answer negative where it says "avoid". */
export function sentimentOf({ answers }) {
  return (
    answers && {
      labels: answers.map(({ number, text }) => ({
        number,
        sentiment: /avoid/i.test(text) ? 'negative' : 'positive',
        rankedNames: [],
      })),
    }
  );
}
