import { z } from 'zod';
import type { Intent } from '@/lib/keywords/pure/intent';
import type { Note } from '@/lib/analysis/notes';
import { tidy } from '@/lib/health/page/text';
import { requiredText, text } from '@/lib/platform/input';

const tones = ['professional', 'conversational', 'technical', 'casual'] as const;

const WORD_RANGE = 'must be a whole number from 300 to 6,000';

export const briefRequest = z.object({
  topic: requiredText(500).transform(tidy).describe('What the article is about.'),
  focusKeyword: requiredText(200).transform(tidy).describe('The search that it should rank for.'),
  cluster: text(100).optional().describe('The name or id of the cluster that it belongs to, whose pages it links to.'),
  tone: z
    .enum(tones, `must be one of ${tones.join(', ')}`)
    .default('professional')
    .describe('The voice to write in.'),
  wordCountTarget: z
    .int(WORD_RANGE)
    .min(300, WORD_RANGE)
    .max(6000, WORD_RANGE)
    .default(2000)
    .describe('About how many words.'),
});

export type BriefRequest = z.output<typeof briefRequest>;

export interface BriefKeyword {
  keyword: string;
  volume: number | null;
  impressions: number | null;
  position: number | null;
}

export interface BriefLink {
  url: string;
  title: string | null;
}

/** Something that already targets the focus keyword. */
export interface Rival extends Note {
  code: 'existing_page' | 'existing_article';
  url: string | null;
}

/** All that a writer needs, human or not. It is kept as it was when the article was asked for. */
export interface Brief extends Omit<BriefRequest, 'cluster'> {
  cluster: string | null;
  intent: Intent | null;
  /** The keyword plan's group that holds the focus keyword. */
  group: string | null;
  /** Searches for the one page to answer, by demand. */
  keywords: BriefKeyword[];
  /** The topic's other groups, each of which deserves a page of its own. */
  neighbours: string[];
  internalLinks: BriefLink[];
  site: { name: string; url: string; businessContext: string; goals: string };
  warnings: Rival[];
  notes: Note[];
}
