import { inferIntent, statedIntent, type Intent } from '../intent';
import { demandOf, type Keyword } from '../keyword';
import type { KeywordGuess } from './guess-keywords';
import { pageShares } from './totals';
import type { PlannedKeyword } from './types';

/** The intent with the most demand. Informational where none is known. */
export function mainIntent(keywords: (Pick<Keyword, 'volume' | 'impressions'> & { intent: Intent | null })[]): Intent {
  const weights = new Map<Intent, number>();
  for (const keyword of keywords) {
    if (keyword.intent) weights.set(keyword.intent, (weights.get(keyword.intent) ?? 0) + demandOf(keyword) + 1);
  }
  return [...weights].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 'informational';
}

function mostClicked(keyword: Keyword): string | undefined {
  return pageShares([keyword]).sort((a, b) => (b.clicks ?? 0) - (a.clicks ?? 0))[0]?.url;
}

/** Gives each keyword its page and intent. One that shows no intent is commercial if its topic is about buying. */
export function planKeywords(
  topics: Keyword[][],
  branded: Set<Keyword>,
  guesses: Map<Keyword, KeywordGuess>,
): Map<Keyword, PlannedKeyword> {
  const planned = new Map<Keyword, PlannedKeyword>();
  for (const keywords of topics) {
    const rows = keywords.map((keyword) => {
      const { text, volume, difficulty, clicks, impressions, position } = keyword;
      const url = keyword.rankings.length > 0 ? mostClicked(keyword) : undefined;
      const guess = guesses.get(keyword);
      const stated = statedIntent(keyword.intent);
      const intent = stated ?? inferIntent(text, { isBrand: branded.has(keyword), url });
      const intentSource = stated ? ('file' as const) : ('inferred' as const);
      return {
        keyword: text,
        volume,
        difficulty,
        clicks,
        impressions,
        position,
        intent,
        intentSource,
        url: url ?? guess?.url ?? null,
        confidence: guess?.confidence ?? null,
      };
    });
    const usual = ['commercial', 'transactional'].includes(mainIntent(rows)) ? 'commercial' : 'informational';
    rows.forEach((row, at) => planned.set(keywords[at]!, { ...row, intent: row.intent ?? usual }));
  }
  return planned;
}
