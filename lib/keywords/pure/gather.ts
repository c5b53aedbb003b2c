import { bareKeyword, type Keyword, type Ranking } from './keyword';

/** A row of a keyword list or of Search Console. */
export type KeywordRow = Partial<Omit<Keyword, 'rankings'>> & { text: string; ranking?: Ranking };

/** Each keyword once. Rows of one keyword repeat its volume, so the first figure stands and none is added up. */
export function gatherKeywords(
  rows: Iterable<KeywordRow>,
  identify = (text: string): string => text.toLowerCase(),
): Keyword[] {
  const keywords = new Map<string, Keyword>();
  for (const row of rows) {
    const identity = identify(row.text);
    const keyword = keywords.get(identity) ?? bareKeyword(row.text);
    keywords.set(identity, keyword);
    for (const figure of ['volume', 'difficulty', 'clicks', 'impressions', 'position'] as const)
      keyword[figure] ??= row[figure] ?? null;
    keyword.intent ??= row.intent || null;
    keyword.parentTopic ??= row.parentTopic || null;
    const { ranking } = row;
    if (ranking && !keyword.rankings.some(({ url }) => url === ranking.url)) keyword.rankings.push(ranking);
  }
  return [...keywords.values()];
}
