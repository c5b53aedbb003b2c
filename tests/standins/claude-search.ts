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

export function failure(status) {
  return { status, body: { type: 'error', error: { type: 'api_error', message: `Failed with ${status}` } } };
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
  const server = await startWebServer({ '/v1/messages': jsonPage(reply) });
  return {
    env: { ANTHROPIC_API_KEY: 'stand-in-key', ANTHROPIC_BASE_URL: server.url },
    received: () => server.requests.map(({ body }) => JSON.parse(body)),
    stop: server.stop,
  };
}
