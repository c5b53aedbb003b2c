import Anthropic from '@anthropic-ai/sdk';

/** Anthropic sends pings while the model thinks, so a longer silence is an outage. */
const SILENCE_MS = 60_000;

export interface Written {
  text: string;
  stopReason: Anthropic.StopReason | null;
}

/** The reply may come from a gateway, so nothing in it is taken for granted. */
export function writtenIn({ content, stop_reason: stopReason }: Anthropic.Message): Written {
  const blocks = Array.isArray(content) ? content : [];
  return { text: blocks.map((block) => (block.type === 'text' ? block.text : '')).join(''), stopReason };
}

/** The SDK drops pings, so signs of life are taken from the bytes. */
function fetchWatched(onBytes: () => void): typeof fetch {
  return async (...request) => {
    const response = await fetch(...request);
    const watch = new TransformStream<Uint8Array, Uint8Array>({
      transform(bytes, stream) {
        onBytes();
        stream.enqueue(bytes);
      },
    });
    return new Response(response.body?.pipeThrough(watch), response);
  };
}

/** Waits for as long as Claude is at work, up to `deadline`, and gives up early on a connection that has gone silent. */
export async function streamAnswer(
  client: Anthropic,
  request: Anthropic.MessageCreateParamsNonStreaming,
  deadline: AbortSignal,
): Promise<Written> {
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), SILENCE_MS);
  const signal = AbortSignal.any([deadline, silence.signal]);
  try {
    const { data: events, response } = await client
      .withOptions({ fetch: fetchWatched(() => timer.refresh()) })
      .messages.create({ ...request, stream: true }, { signal })
      .withResponse();
    // A gateway in ANTHROPIC_BASE_URL may not stream.
    if (response.headers.get('content-type')?.includes('application/json')) return writtenIn(await response.json());
    const written: Written = { text: '', stopReason: null };
    for await (const event of events) {
      if (event.type === 'content_block_delta' && event.delta.type === 'text_delta') written.text += event.delta.text;
      if (event.type === 'message_delta') written.stopReason = event.delta.stop_reason;
    }
    // The SDK ends an aborted stream as if it were complete.
    signal.throwIfAborted();
    return written;
  } catch (error) {
    throw signal.aborted ? new Anthropic.APIUserAbortError() : error;
  } finally {
    clearTimeout(timer);
  }
}
