const engineLabels = new Map([
  ['claude', 'Claude'],
  ['openai', 'OpenAI'],
  ['perplexity', 'Perplexity'],
  ['gemini', 'Gemini'],
  ['chatgpt', 'ChatGPT'],
  ['copilot', 'Copilot'],
  ['google ai overviews', 'Google AI Overviews'],
]);

export const knownEngineLabels = [...engineLabels.values()];

/** A pasted answer may come from any engine. */
export function engineLabel(engine: string): string {
  return engineLabels.get(engine) ?? engine.replace(/^./u, (letter) => letter.toUpperCase());
}

export const categoryLabels = {
  organic_search: 'Organic search',
  brand_sentiment: 'Brand sentiment',
  competitor_comparison: 'Competitor comparison',
};

export type PromptCategory = keyof typeof categoryLabels;
