import Anthropic from '@anthropic-ai/sdk';
import { zodOutputFormat } from '@anthropic-ai/sdk/helpers/zod';
import type { z } from 'zod';
import { settings } from '@/lib/platform/settings';

export type ClaudeFailure = 'not_configured' | 'refused' | 'truncated' | 'malformed' | 'unavailable';

export type ClaudeAnswer<Value> = { ok: true; value: Value } | { ok: false; failure: ClaudeFailure; reason: string };

export interface ClaudeRequest<Schema extends z.ZodType> {
  /** Our instructions. Nothing that a user or a file wrote belongs here. */
  system: string;
  /** Sent as JSON, so that no text inside can pass for the end of the data. */
  data: unknown;
  schema: Schema;
  /** For an answer that takes minutes. It is streamed, since a connection that stays silent so long gets dropped. */
  long?: { maxTokens: number; timeoutMs: number; signal: AbortSignal };
}

// Thinking counts against max_tokens. The timeout keeps an outage from holding up a result that rules can give.
const MAX_TOKENS = 12_000;
const TIMEOUT_MS = 60_000;

export function outageReason(error: unknown): string {
  const status = error instanceof Anthropic.APIError ? error.status : undefined;
  if (status === 401 || status === 403) return 'Anthropic refused the key in ANTHROPIC_API_KEY';
  if (status === 404) return 'Anthropic does not know the model in ANTHROPIC_MODEL';
  if (status === 429) return 'the Anthropic account is over its rate or spending limit';
  return status ? `Anthropic answered with an error (${status})` : 'Claude could not be reached in time';
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** One structured answer. It never throws: every caller has a way to go on without Claude. */
export async function askClaude<Schema extends z.ZodType>({
  system,
  data,
  schema,
  long,
}: ClaudeRequest<Schema>): Promise<ClaudeAnswer<z.output<Schema>>> {
  const { ANTHROPIC_API_KEY: apiKey, ANTHROPIC_MODEL: model, ANTHROPIC_BASE_URL: baseURL } = settings();
  const failed = (failure: ClaudeFailure, reason: string): ClaudeAnswer<never> => ({ ok: false, failure, reason });
  if (!apiKey) return failed('not_configured', 'Claude is not set up (ANTHROPIC_API_KEY)');

  let message: Anthropic.Message;
  try {
    // Not messages.parse(): it throws on a cut-off answer before the stop reason can be read.
    const { messages } = new Anthropic({ apiKey, baseURL, maxRetries: 1 });
    const request: Anthropic.MessageCreateParamsNonStreaming = {
      model,
      max_tokens: long?.maxTokens ?? MAX_TOKENS,
      system,
      messages: [{ role: 'user', content: JSON.stringify(data) }],
      output_config: { effort: 'low', format: { type: 'json_schema', schema: zodOutputFormat(schema).schema } },
    };
    const signal = AbortSignal.timeout(long?.timeoutMs ?? TIMEOUT_MS);
    message = await (long
      ? messages.stream(request, { signal: AbortSignal.any([signal, long.signal]) }).finalMessage()
      : messages.create(request, { signal }));
  } catch (error) {
    return failed('unavailable', outageReason(error));
  }

  if (message.stop_reason === 'refusal') return failed('refused', 'Claude declined to answer');
  if (message.stop_reason !== 'end_turn') return failed('truncated', 'Claude’s answer was cut off');
  const text = message.content.flatMap((block) => (block.type === 'text' ? [block.text] : [])).join('');
  const parsed = schema.safeParse(parseJson(text));
  return parsed.success
    ? { ok: true, value: parsed.data }
    : failed('malformed', 'Claude’s answer was not in the form asked for');
}
