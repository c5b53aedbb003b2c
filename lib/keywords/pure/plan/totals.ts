import { sumKnown } from '@/lib/analysis/statistics';
import { demandOf, type Keyword, type Ranking } from '../keyword';
import type { PageShare, Totals, Traffic } from './types';

export function weightedMean(pairs: [value: number | null, weight: number][]): number | null {
  let [sum, weights] = [0, 0];
  for (const [value, weight] of pairs) if (value !== null) [sum, weights] = [sum + value * weight, weights + weight];
  return weights > 0 ? sum / weights : null;
}

/** Position is weighted by impressions, or by volume where a tool measured it. */
function trafficOf(rows: (Traffic & { volume: number | null })[]): Traffic {
  return {
    clicks: sumKnown(rows.map(({ clicks }) => clicks)),
    impressions: sumKnown(rows.map(({ impressions }) => impressions)),
    position: weightedMean(rows.map(({ position, impressions, volume }) => [position, (impressions ?? volume) || 1])),
  };
}

export function totalsOf(keywords: Keyword[]): Totals {
  return {
    keywordCount: keywords.length,
    volume: sumKnown(keywords.map(({ volume }) => volume)),
    ...trafficOf(keywords),
  };
}

/** How often a page is seen for a keyword: its impressions, or else the demand, thinning out after the first page. */
export function presenceOf(keyword: Keyword, { impressions, position }: Ranking): number {
  return impressions ?? (demandOf(keyword) || 1) / Math.max(1, (position ?? 10) / 10);
}

/** The site's pages that rank for these keywords, the most seen first. */
export function pageShares(keywords: Keyword[]): PageShare[] {
  const rows = keywords.flatMap((keyword) =>
    keyword.rankings
      .filter(({ isOwn }) => isOwn)
      .map((ranking) => ({ ...ranking, volume: keyword.volume, presence: presenceOf(keyword, ranking) })),
  );
  const presence = (some: typeof rows): number => some.reduce((sum, row) => sum + row.presence, 0);
  const whole = presence(rows) || 1;
  return [...Map.groupBy(rows, ({ url }) => url)]
    .map(([url, own]) => ({ url, keywordCount: own.length, ...trafficOf(own), share: presence(own) / whole }))
    .sort((a, b) => b.share - a.share || (a.position ?? 0) - (b.position ?? 0));
}
