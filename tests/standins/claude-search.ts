import { startWebServer } from './web-server';

/** The blocks of one web search: its pages as URLs, or the code of its error. */
export function searched(outcome) {
  const content =
    typeof outcome === 'string'
      ? { type: 'web_search_tool_result_error', error_code: outcome }
      : outcome.map((url) => ({ type: 'web_search_result', url, title: `Title of ${url}`, encrypted_content: 'x' }));
  return [
    { type: 'server_tool_use', id: 'srvtoolu_1', name: 'web_search', input: { query: 'a query' } },
    { type: 'web_search_tool_result', tool_use_id: 'srvtoolu_1', content },
  ];
}

export function said(text, citedUrls = []) {
  const citations = citedUrls.map((url) => ({ type: 'web_search_result_location', url, title: null, cited_text: '' }));
  return { type: 'text', text, citations: citations.length > 0 ? citations : null };
}

export function message(content, stopReason = 'end_turn') {
  return { body: { type: 'message', role: 'assistant', model: 'claude-stand-in', content, stop_reason: stopReason } };
}

export function failure(status, error = { type: 'api_error', message: `Failed with ${status}` }) {
  return { status, body: { type: 'error', error } };
}

export const badRequest = (message) => failure(400, { type: 'invalid_request_error', message });

export const emptyBalance = () =>
  badRequest('Your credit balance is too low to access the Anthropic API. Please go to Plans & Billing.');

/** Web search takes only some countries, and Anthropic publishes no list. These are the ones that users report. */
export function countryRefusal({ tools }) {
  const country = tools?.[0].user_location?.country;
  if (!['SG', 'IE', 'CY'].includes(country)) return undefined;
  return badRequest(`tools.0.${tools[0].type}: Country code ${country} is not supported.`);
}

/** A page for `startWebServer` that answers JSON with JSON, and tells SDKs to retry at once. */
export function jsonPage(reply) {
  return async (response, text) => {
    const { status = 200, body } = await reply(JSON.parse(text));
    const headers = { 'content-type': 'application/json', 'retry-after-ms': '1' };
    response.writeHead(status, headers).end(JSON.stringify(body));
  };
}

/** Anthropic's Messages API with web search blocks, which aimock lacks. `reply` maps a request's body to a message. */
export async function startClaudeSearch(reply) {
  const server = await startWebServer({
    '/v1/messages': jsonPage((request) => countryRefusal(request) ?? reply(request)),
  });
  return {
    env: { ANTHROPIC_API_KEY: 'stand-in-key', ANTHROPIC_BASE_URL: server.url },
    received: () => server.requests.map(({ body }) => JSON.parse(body)),
    stop: server.stop,
  };
}

/** A Messages API whose one answer the test writes piece by piece, as a stream only if the request asks for one. */
export async function startSlowClaude() {
  const { promise: answering, resolve } = Promise.withResolvers();
  const server = await startWebServer({
    '/v1/messages'(response, body) {
      const { stream } = JSON.parse(body);
      const send = (type, fields = {}) =>
        stream && response.write(`event: ${type}\ndata: ${JSON.stringify({ type, ...fields })}\n\n`);
      response.setHeader('content-type', stream ? 'text/event-stream' : 'application/json');
      send('message_start', { message: { ...message([], null).body, usage: {} } });
      send('content_block_start', { index: 0, content_block: said('') });
      resolve({
        ping: () => send('ping'),
        fail: (error) => (send('error', { error }), response.end()),
        finish(text) {
          send('content_block_delta', { index: 0, delta: { type: 'text_delta', text } });
          send('content_block_stop', { index: 0 });
          send('message_delta', { delta: { stop_reason: 'end_turn' }, usage: {} });
          send('message_stop');
          response.end(stream ? undefined : JSON.stringify(message([said(text)]).body));
        },
      });
    },
  });
  return { env: { ANTHROPIC_API_KEY: 'stand-in-key', ANTHROPIC_BASE_URL: server.url }, answering, stop: server.stop };
}
