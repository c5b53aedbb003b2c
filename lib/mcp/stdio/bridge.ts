import {
  isInitializeRequest,
  isJSONRPCNotification,
  isJSONRPCRequest,
  isJSONRPCResponse,
  ProtocolErrorCode,
  serializeMessage,
  type JSONRPCMessage,
  type JSONRPCRequest,
  type RequestId,
} from '@modelcontextprotocol/client';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { OperatorError } from '@/lib/platform/operator-error';
import { explainFailure, refusalIn, transportTo, type Upstream } from './upstream';

const CHECK_TIMEOUT_MS = 15_000;

/** A wrong address or key is better said at once than as a client's "connection closed". */
export async function checkUpstream(upstream: Upstream): Promise<void> {
  const remote = transportTo(upstream);
  const requestSignal = AbortSignal.timeout(CHECK_TIMEOUT_MS);
  await remote.start();
  try {
    await remote.send({ jsonrpc: '2.0', id: 0, method: 'ping' }, { requestSignal });
  } catch (error) {
    const isSilent = requestSignal.aborted;
    throw new OperatorError(
      isSilent ? `${upstream.url.origin} did not answer in time.` : explainFailure(error, upstream),
    );
  } finally {
    await remote.close();
  }
}

/**
 * Passes messages between standard input and output and the endpoint without interpreting them, so both generations
 * of the protocol work, as does any tool of a newer server. The process ends once input has ended and all is answered.
 */
export async function bridge(upstream: Upstream): Promise<void> {
  const [local, remote] = [new StdioServerTransport(), transportTo(upstream)];
  const open = new Map<RequestId, { request: JSONRPCRequest; stop: AbortController }>();
  // Not `local.send`, which refuses once input has ended.
  const write = (message: JSONRPCMessage): void => void process.stdout.write(serializeMessage(message));

  function fail(
    id: RequestId,
    message: string,
    { code = ProtocolErrorCode.InternalError as number, data }: { code?: number; data?: unknown } = {},
  ): void {
    if (!open.delete(id)) return;
    console.error(message);
    write({ jsonrpc: '2.0', id, error: { code, message, data } });
  }

  function cancel(id: RequestId): void {
    open.get(id)?.stop.abort();
    open.delete(id);
  }

  async function forward(request: JSONRPCRequest): Promise<void> {
    const stop = new AbortController();
    open.set(request.id, { request, stop });
    const onRequestStreamEnd = (): void => fail(request.id, 'The connection to Pagetide ended before it answered.');
    try {
      await remote.send(request, { requestSignal: stop.signal, onRequestStreamEnd });
    } catch (error) {
      fail(request.id, explainFailure(error, upstream), refusalIn(error) ?? {});
    }
  }

  remote.onmessage = (message) => {
    if (isJSONRPCResponse(message) && message.id !== undefined) {
      const isHandshake = isInitializeRequest(open.get(message.id)?.request);
      if (isHandshake && 'result' in message) remote.setProtocolVersion(String(message.result.protocolVersion));
      open.delete(message.id);
    }
    write(message);
  };
  // The endpoint is stateless and asks nothing, so of a client's other messages only a cancellation has an effect.
  local.onmessage = (message) => {
    if (isJSONRPCRequest(message)) void forward(message);
    else if (isJSONRPCNotification(message) && message.method === 'notifications/cancelled')
      cancel(message.params?.requestId as RequestId);
  };
  local.onerror = () => console.error('A line of input was not a JSON-RPC message, and was skipped.');
  local.onclose = () => {
    for (const [id, { request }] of open) if (request.method === 'subscriptions/listen') cancel(id);
  };
  process.stdout.on('error', () => process.exit(0));
  await remote.start();
  await local.start();
}
