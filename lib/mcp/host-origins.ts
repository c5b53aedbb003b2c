/** Whole origins, with no patterns: these hosts run other people's pages under names close to their own. */
const hostOrigins = new Set([
  'https://claude.ai',
  'https://claude.com',
  'https://chatgpt.com',
  'https://chat.openai.com',
  'https://vscode.dev',
  'https://insiders.vscode.dev',
  'vscode-file://vscode-app',
]);

export function isFromHost(headers: Headers): boolean {
  return hostOrigins.has(headers.get('origin') ?? '');
}

/** Lets a host that calls from a browser read the answer. Never with credentials: only a token counts here. */
export function readableByHost(response: Response, { method, headers }: Request): Response {
  if (!isFromHost(headers)) return response;
  const readable = new Response(response.body, response);
  readable.headers.set('access-control-allow-origin', headers.get('origin')!);
  readable.headers.set('access-control-expose-headers', 'retry-after, www-authenticate');
  readable.headers.append('vary', 'origin');
  if (method === 'OPTIONS') {
    readable.headers.set('access-control-allow-methods', 'GET, POST, DELETE');
    readable.headers.set('access-control-allow-headers', headers.get('access-control-request-headers') ?? '');
    readable.headers.set('access-control-max-age', '7200');
  }
  return readable;
}
