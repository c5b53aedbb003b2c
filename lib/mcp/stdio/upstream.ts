import { SdkHttpError, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';

export interface Upstream {
  url: URL;
  key: string;
}

export function transportTo({ url, key }: Upstream): StreamableHTTPClientTransport {
  return new StreamableHTTPClientTransport(url, { requestInit: { headers: { authorization: `Bearer ${key}` } } });
}

/** The JSON-RPC error in the body of an HTTP refusal, if it has one. */
export function refusalIn(error: unknown): { code: number; message: string; data?: unknown } | null {
  if (!(error instanceof SdkHttpError)) return null;
  try {
    const body = JSON.parse(String(error.data.text));
    return body.jsonrpc === '2.0' && typeof body.error?.message === 'string' ? body.error : null;
  } catch {
    return null;
  }
}

/** Why a message did not get through, for the person who set the bridge up. */
export function explainFailure(error: unknown, { url }: Upstream): string {
  const address = url.origin + url.pathname;
  const said = refusalIn(error)?.message;
  if (error instanceof SdkHttpError) {
    const { status } = error.data;
    if (status === 401) return `${url.origin} does not accept PAGETIDE_API_KEY: it is unknown or has been revoked.`;
    if (said && !said.startsWith('MCP endpoint not found')) return `${address} refused: ${said}`;
    if (status >= 500) return `${address} answered with an error (${status}). Try again shortly.`;
    return `There is no MCP endpoint at ${address} (${status}). Check PAGETIDE_URL, and that MCP has not been moved or switched off.`;
  }
  if (error instanceof TypeError) {
    const cause = error.cause as NodeJS.ErrnoException | undefined;
    return `Pagetide could not be reached at ${url.origin} (${cause?.code ?? cause?.message ?? error.message}). Check PAGETIDE_URL, and that it is running.`;
  }
  return `${address} did not answer as an MCP endpoint does. Check PAGETIDE_URL.`;
}
