/** One page that shows for a keyword. */
export interface Ranking {
  /** Host and path, as pages are identified everywhere. */
  url: string;
  /** False for another site's page, which is evidence for grouping and nothing more. */
  isOwn: boolean;
  clicks: number | null;
  impressions: number | null;
  position: number | null;
}

export interface Keyword {
  text: string;
  /** Monthly searches, from a keyword tool. */
  volume: number | null;
  difficulty: number | null;
  clicks: number | null;
  impressions: number | null;
  position: number | null;
  /** As the file has it. */
  intent: string | null;
  parentTopic: string | null;
  rankings: Ranking[];
}

export function bareKeyword(text: string): Keyword {
  return {
    text,
    volume: null,
    difficulty: null,
    clicks: null,
    impressions: null,
    position: null,
    intent: null,
    parentTopic: null,
    rankings: [],
  };
}

/** Volume, or impressions where there is none. */
export function demandOf({ volume, impressions }: Pick<Keyword, 'volume' | 'impressions'>): number {
  return volume ?? impressions ?? 0;
}
