import { fold, splitWords } from '@/lib/analysis/text/words';
import type { PromptCategory } from './labels';
import { guessLanguage } from './mentions/language';

export interface QueryGroup {
  topic: string;
  queries: { query: string; impressions: number | null }[];
}

export interface PromptSuggestion {
  content: string;
  topic: string;
  category: PromptCategory;
  /** The real query that it grew from. */
  source: QueryGroup['queries'][number] | null;
}

interface Business {
  brand: string;
  focus: string;
  language: string | null;
  competitors: string[];
}

const FROM_QUERIES = 20;
const MAX_COMPARISONS = 3;
const MAX_FOCUS_WORDS = 6;

/** A search as one would put it to an assistant. */
function asQuestion(query: string): string {
  if (/^how to /.test(query)) return `How do I ${query.slice('how to '.length)}?`;
  if (/^(?:how|what|why|which|when|where|who|is|are|can|does|do|should) /.test(query)) {
    return `${query[0]!.toUpperCase()}${query.slice(1).replace(/\?$/, '')}?`;
  }
  if (/ (?:vs\.?|versus) /.test(query)) return `Which should I choose: ${query}?`;
  if (/^buy /.test(query)) return `Where should I ${query}?`;
  if (/^best /.test(query)) return `What ${/[^s]s(?: for |$)/.test(query) ? 'are' : 'is'} the ${query}?`;
  return `What do you recommend for ${query}?`;
}

/** Leaves out a query that only adds words to an earlier one, or drops some: "tents" and "tents sale" are one question. */
function distinctQueries(queries: QueryGroup['queries']): QueryGroup['queries'] {
  const kept: string[][] = [];
  const covers = (a: string[], b: string[]): boolean => a.every((word) => b.includes(word));
  return queries.filter(({ query }) => {
    const words = splitWords(query);
    return !kept.some((other) => covers(other, words) || covers(words, other)) && kept.push(words);
  });
}

/** The wording is English, so queries in another language stay as they were typed. */
export function suggestByRules(
  { brand, focus, language, competitors }: Business,
  groups: QueryGroup[],
  isNew: (content: string) => boolean,
): PromptSuggestion[] {
  const allQueries = groups.flatMap(({ queries }) => queries.map(({ query }) => query)).join(' ');
  const isEnglish = language ? /^en\b/i.test(language) : guessLanguage(allQueries) === 'english';
  const perGroup = Math.ceil(FROM_QUERIES / Math.max(1, groups.length));
  const organic = groups.flatMap(({ topic, queries }) =>
    distinctQueries(queries)
      .map((source) => ({ content: isEnglish ? asQuestion(source.query) : source.query, topic, source }))
      .filter(({ content }) => isNew(content))
      .slice(0, perGroup),
  );
  const isShortFocus =
    isEnglish && focus && focus.split(' ').length <= MAX_FOCUS_WORDS && !fold(focus).includes(fold(brand));
  const fromFocus = isShortFocus
    ? [{ content: `Which companies are best for ${focus.replace(/\.$/, '')}?`, topic: 'General', source: null }]
    : [];
  const aboutBrand = isEnglish ? [`Is ${brand} any good?`, `What are the pros and cons of ${brand}?`] : [brand];
  const comparisons = competitors
    .slice(0, MAX_COMPARISONS)
    .map((rival) => (isEnglish ? `Which is better, ${brand} or ${rival}?` : `${brand} vs ${rival}`));
  return [
    ...[...fromFocus, ...organic].map((prompt) => ({ ...prompt, category: 'organic_search' as const })),
    ...aboutBrand.map((content) => ({ content, topic: 'Brand', category: 'brand_sentiment' as const, source: null })),
    ...comparisons.map((content) => ({
      content,
      topic: 'Brand',
      category: 'competitor_comparison' as const,
      source: null,
    })),
  ];
}
