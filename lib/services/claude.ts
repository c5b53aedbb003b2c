import Anthropic from '@anthropic-ai/sdk';
import { zodOutputFormat } from '@anthropic-ai/sdk/helpers/zod';
import type { z } from 'zod';
import { settings } from '@/lib/platform/settings';
import { claudeOutage } from './claude-outage';
import { streamAnswer, writtenIn, type Written } from './claude-stream';

export type ClaudeFailure = 'not_configured' | 'refused' | 'truncated' | 'malformed' | 'unavailable';

/** `reason` is for users. `detail`, Anthropic's own message, is for the operator. */
export type ClaudeAnswer<Value> =
  { ok: true; value: Value } | { ok: false; failure: ClaudeFailure; reason: string; detail?: string };

export interface ClaudeRequest<Schema extends z.ZodType> {
  /** Our instructions. Nothing that a user or a file wrote belongs here. */
  system: string;
  /** Sent as JSON, so that no text inside can pass for the end of the data. */
  data: unknown;
  schema: Schema;
  /** For an answer that takes minutes. It is streamed, since a connection that stays silent so long gets dropped. */
  long?: { maxTokens?: number; timeoutMs: number; signal?: AbortSignal };
}

// Thinking counts against max_tokens. The timeout keeps an outage from holding up a result that rules can give.
const MAX_TOKENS = 12_000;
const TIMEOUT_MS = 60_000;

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

  let written: Written;
  try {
    // Not messages.parse(): it throws on a cut-off answer before the stop reason can be read.
    const client = new Anthropic({ apiKey, baseURL, maxRetries: 1 });
    const request: Anthropic.MessageCreateParamsNonStreaming = {
      model,
      max_tokens: long?.maxTokens ?? MAX_TOKENS,
      system,
      messages: [{ role: 'user', content: JSON.stringify(data) }],
      output_config: { effort: 'low', format: { type: 'json_schema', schema: zodOutputFormat(schema).schema } },
    };
    const timeout = AbortSignal.timeout(long?.timeoutMs ?? TIMEOUT_MS);
    const signal = long?.signal ? AbortSignal.any([timeout, long.signal]) : timeout;
    written = long
      ? await streamAnswer(client, request, signal)
      : writtenIn(await client.messages.create(request, { signal }));
  } catch (error) {
    return claudeOutage(error);
  }

  if (written.stopReason === 'refusal') return failed('refused', 'Claude declined to answer');
  if (written.stopReason !== 'end_turn') return failed('truncated', 'Claude’s answer was cut off');
  const parsed = schema.safeParse(parseJson(written.text));
  return parsed.success
    ? { ok: true, value: parsed.data }
    : failed('malformed', 'Claude’s answer was not in the form asked for');
}
