import { z } from 'zod';
import { settings } from '@/lib/platform/settings';
import { askClaude } from '@/lib/services/claude';
import { failed, off, ok, type Verdict } from '../check';

/** Room for a little thinking, which counts as output. */
export const CLAUDE_MAX_TOKENS = 1000;

const TIMEOUT_MS = 60_000;

const OTHER_MODEL = 'Set ANTHROPIC_MODEL to a model that the key may use and that gives structured output.';

const remedies: [RegExp, string][] = [
  [/credit/, 'Buy credit in the Claude Console.'],
  [/limit|on hold/, 'See the account’s limits and standing in the Claude Console.'],
  [/ANTHROPIC_API_KEY/, 'Make a new key, and put it in ANTHROPIC_API_KEY.'],
  [/reached$|in time/, 'Check this machine’s network, and ANTHROPIC_BASE_URL if set.'],
  [/\((5\d\d|midway)\)/, 'Try again later, and see Anthropic’s status page.'],
];

/** Structured and streamed, as a briefing is. */
export async function tryClaude(): Promise<Verdict> {
  const { ANTHROPIC_API_KEY, ANTHROPIC_MODEL } = settings();
  if (!ANTHROPIC_API_KEY) return off('ANTHROPIC_API_KEY is not set.');
  const answer = await askClaude({
    system: 'Repeat the word that you are given.',
    data: { word: 'tide' },
    schema: z.object({ word: z.string() }),
    long: { maxTokens: CLAUDE_MAX_TOKENS, timeoutMs: TIMEOUT_MS },
  });
  if (answer.ok) return ok(`${ANTHROPIC_MODEL} gave a structured answer.`);
  const [, fix = OTHER_MODEL] = remedies.find(([words]) => words.test(answer.reason)) ?? [];
  return failed(`No answer: ${answer.reason}.${answer.detail ? ` It said: ${answer.detail}` : ''}`, fix);
}
