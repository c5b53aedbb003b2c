import { settings } from '@/lib/platform/settings';
import { searchWithClaude } from '../claude-search';
import { noAnswer, type EngineAnswer, type Question } from './engine';

async function askClaude({ prompt, persona, country, signal }: Question): Promise<EngineAnswer> {
  const answer = await searchWithClaude({ question: prompt, system: persona, country, signal });
  if (!answer.ok) return { ok: false, reason: answer.reason, isOutage: answer.failure === 'unavailable' };
  const { text, model, citations, results } = answer.value;
  return { ok: true, value: { text, model, citations: results.length > 0 || citations.length > 0 ? citations : null } };
}

// Each SDK is loaded on first use: most processes never scan.
const engines = {
  claude: { setting: 'ANTHROPIC', load: async () => askClaude },
  openai: { setting: 'OPENAI', load: async () => (await import('./openai')).askOpenAI },
  perplexity: { setting: 'PERPLEXITY', load: async () => (await import('./perplexity')).askPerplexity },
  gemini: { setting: 'GEMINI', load: async () => (await import('./gemini')).askGemini },
} as const;

export type EngineName = keyof typeof engines;

export const engineNames = Object.keys(engines) as EngineName[];

export interface EngineSetup {
  engine: EngineName;
  model: string;
  isConfigured: boolean;
  /** The setting that turns it on. */
  keySetting: string;
}

export function engineSetup(engine: EngineName): EngineSetup {
  const { setting } = engines[engine];
  const keySetting = `${setting}_API_KEY` as const;
  const given = settings();
  return { engine, model: given[`${setting}_MODEL`], isConfigured: Boolean(given[keySetting]), keySetting };
}

/** It never throws, and an answer without text is a failure. */
export async function askEngine(engine: EngineName, question: Question): Promise<EngineAnswer> {
  const { isConfigured, keySetting } = engineSetup(engine);
  if (!isConfigured) return noAnswer(`${keySetting} is not set on the worker`);
  const answer = await (await engines[engine].load())(question);
  return answer.ok && !answer.value.text.trim() ? noAnswer('the answer was empty or refused') : answer;
}
