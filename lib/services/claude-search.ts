import Anthropic from '@anthropic-ai/sdk';
import { settings } from '@/lib/platform/settings';
import type { ClaudeFailure } from './claude';
import { claudeOutage } from './claude-outage';

export interface WebSource {
  url: string;
  title: string | null;
}

export interface ClaudeSearchRequest {
  /** Our instructions. Nothing that a user or a file wrote belongs here. */
  system?: string;
  question: string;
  /** Where the searcher is, as an ISO 3166-1 alpha-2 code. */
  country?: string | null;
  allowedDomains?: string[];
  maxSearches?: number;
  signal?: AbortSignal;
}

export interface ClaudeSearch {
  text: string;
  model: string;
  /** The pages that the text cites, each once, in order. */
  citations: WebSource[];
  /** The pages that the searches returned, cited or not. */
  results: WebSource[];
  /** The codes of searches that failed while others succeeded. */
  searchErrors: string[];
}

export type ClaudeSearchAnswer =
  | { ok: true; value: ClaudeSearch }
  | { ok: false; failure: ClaudeFailure | 'search_failed'; reason: string; detail?: string };

const MAX_TOKENS = 12_000;
const MAX_ROUNDS = 5;
const TIMEOUT_MS = 180_000;

function distinctSources(sources: WebSource[]): WebSource[] {
  return [...Map.groupBy(sources, ({ url }) => url).values()].map(([first]) => first!);
}

/** Citations cut one sentence into several text blocks; only a search between two blocks starts a new paragraph. */
function textOf(blocks: Anthropic.ContentBlock[]): string {
  const paragraphs = [''];
  for (const block of blocks) {
    if (block.type === 'text') paragraphs[paragraphs.length - 1] += block.text;
    else paragraphs.push('');
  }
  return paragraphs
    .map((paragraph) => paragraph.trim())
    .filter(Boolean)
    .join('\n\n');
}

function readSearch(blocks: Anthropic.ContentBlock[], model: string): ClaudeSearchAnswer {
  const searches = blocks.flatMap((block) => (block.type === 'web_search_tool_result' ? [block.content] : []));
  const searchErrors = searches.flatMap((search) => (Array.isArray(search) ? [] : [search.error_code]));
  // Claude then answers from memory, which is not what was asked for.
  if (searches.length > 0 && searchErrors.length === searches.length) {
    return { ok: false, failure: 'search_failed', reason: `Claude’s web search failed (${searchErrors[0]})` };
  }
  const text = textOf(blocks);
  if (!text) return { ok: false, failure: 'malformed', reason: 'Claude’s answer was empty' };

  const cited = blocks
    .flatMap((block) => (block.type === 'text' ? (block.citations ?? []) : []))
    .filter((citation) => citation.type === 'web_search_result_location');
  const found = searches.flatMap((search) => (Array.isArray(search) ? search : []));
  const sourcesOf = (pages: WebSource[]): WebSource[] =>
    distinctSources(pages.map(({ url, title }) => ({ url, title })));
  return { ok: true, value: { text, model, citations: sourcesOf(cited), results: sourcesOf(found), searchErrors } };
}

/** The search takes only some countries, and Anthropic publishes no list of them. */
function refusesLocation(error: unknown): boolean {
  return error instanceof Anthropic.BadRequestError && /country|user_location/i.test(error.message);
}

/** One answer in prose with web search on, which cannot be combined with structured output. It never throws. */
export async function searchWithClaude(request: ClaudeSearchRequest): Promise<ClaudeSearchAnswer> {
  const { ANTHROPIC_API_KEY: apiKey, ANTHROPIC_MODEL: model, ANTHROPIC_BASE_URL: baseURL } = settings();
  if (!apiKey) return { ok: false, failure: 'not_configured', reason: 'Claude is not set up (ANTHROPIC_API_KEY)' };

  const client = new Anthropic({ apiKey, baseURL });
  const signal = AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(request.signal ? [request.signal] : [])]);
  const tool: Anthropic.WebSearchTool20250305 = {
    type: 'web_search_20250305',
    name: 'web_search',
    max_uses: request.maxSearches ?? 5,
    allowed_domains: request.allowedDomains,
    user_location: request.country ? { type: 'approximate', country: request.country } : undefined,
  };
  const blocks: Anthropic.ContentBlock[] = [];
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    // A paused turn goes back unchanged, with no new message from us.
    const messages: Anthropic.MessageParam[] = [{ role: 'user', content: request.question }];
    if (blocks.length > 0) messages.push({ role: 'assistant', content: blocks });

    let message: Anthropic.Message;
    try {
      message = await client.messages.create(
        {
          model,
          max_tokens: MAX_TOKENS,
          system: request.system,
          messages,
          tools: [tool],
          output_config: { effort: 'low' },
        },
        { signal },
      );
    } catch (error) {
      if (request.country && refusesLocation(error)) return searchWithClaude({ ...request, country: null });
      return claudeOutage(error);
    }
    if (!Array.isArray(message.content)) {
      return { ok: false, failure: 'malformed', reason: 'Anthropic’s reply was not a message' };
    }
    blocks.push(...message.content);
    if (message.stop_reason === 'end_turn') return readSearch(blocks, message.model);
    if (message.stop_reason === 'refusal')
      return { ok: false, failure: 'refused', reason: 'Claude declined to answer' };
    if (message.stop_reason !== 'pause_turn') break;
  }
  return { ok: false, failure: 'truncated', reason: 'Claude’s answer was cut off' };
}
