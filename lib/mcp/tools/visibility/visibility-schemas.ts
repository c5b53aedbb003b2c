import { z } from 'zod';
import type { Actor } from '@/lib/platform/actor';
import { notFound } from '@/lib/platform/errors';
import { isoDate } from '@/lib/platform/input';
import { findSiteOf } from '@/lib/visibility/find-site-of';
import { categoryField } from '@/lib/visibility/prompts/store-prompts';
import { chooseSite } from '../../choose';
import { figure } from '../../schemas';

export const tags = ['visibility'];

export function pageArguments(most = 50, usual = 20) {
  return {
    page: z.int().min(1).max(100_000).default(1).describe('From 1.'),
    per_page: z.int().min(1).max(most).default(usual).describe('How many rows a page holds.'),
  };
}

interface Paging {
  page: number;
  per_page: number;
}

export function listOfPage({ page, per_page: limit }: Paging): { cursor: string; limit: number } {
  return { cursor: String((page - 1) * limit), limit };
}

export const nextPage = z.number().nullable().describe('The page to ask for next. Null on the last one.');

export function pageAfter({ page }: Paging, ...lists: { nextCursor: string | null }[]): number | null {
  return lists.some(({ nextCursor }) => nextCursor) ? page + 1 : null;
}

export function windowArguments(usual = '7 days') {
  return {
    start: isoDate.optional().describe(`First day, YYYY-MM-DD. Without it the window is the last ${usual}.`),
    end: isoDate.optional().describe('Last day, included. Today unless given.'),
  };
}

export const engineArgument = z
  .string()
  .max(40)
  .optional()
  .describe('Only this engine, such as claude, openai, perplexity or gemini.');

export const topicArgument = z.string().optional().describe('Only this topic: an id from list_topics.');

export const promptKindArgument = z
  .enum(['unbranded', 'branded', 'all'])
  .optional()
  .describe('Prompts that name the brand all but force a mention, so the default is unbranded.');

export const promptArgument = z.string().describe('An id from list_prompts.');

/** An id says which site is meant, but a model that names the site everywhere else will name it here too. */
export const siteCheckArgument = z.string().max(2000).optional().describe('Not needed: the id tells the site.');

export async function siteOf(
  actor: Actor,
  thing: 'Prompt' | 'Topic' | 'Competitor',
  id: string,
  named?: string,
): Promise<string> {
  const siteId = await findSiteOf(actor, { thing, id });
  if (named && (await chooseSite(actor, named)).id !== siteId) throw notFound(thing);
  return siteId;
}

const interval = z.object({ low: z.number(), high: z.number() });

export const change = interval
  .extend({ points: z.number(), prompts: z.number(), verdict: z.enum(['up', 'down', 'noise']) })
  .nullable()
  .describe(
    'In points, against the period before, on prompts asked in both. Report no change where the verdict is noise.',
  );

export const score = z.object({
  answers: z.number(),
  mentions: z.number().describe('Answers that name the brand.'),
  visibilityScore: figure.describe('From 0 to 100: the share of answers that name the brand.'),
  averagePosition: figure.describe('Its mean rank, over those answers in which that is known.'),
});

export const standing = score.extend({
  interval: interval.nullable().describe('The score’s 95% interval.'),
  coverage: figure.describe('The share of prompts with a mention, from 0 to 1.'),
  shareOfVoice: figure.describe('Its share of all tracked brands’ mentions, from 0 to 1.'),
});

export const figures = standing.extend({
  prompts: z.number(),
  failed: z.number().describe('Failed calls: missing data, in no other figure.'),
  citationRate: figure.describe('The share of answers with known sources that cite the site.'),
  sentiment: z
    .object({ positive: z.number(), neutral: z.number(), negative: z.number(), unknown: z.number() })
    .describe('Of the mentions; model-labelled.'),
});

export const prompt = z.object({
  id: z.string(),
  content: z.string(),
  category: categoryField,
  topicId: z.string(),
  topic: z.string(),
  namesBrand: z.boolean(),
  archivedAt: z.string().nullable(),
});

export const topic = z.object({ id: z.string(), name: z.string(), activePrompts: z.number() });

export const competitor = z.object({
  id: z.string(),
  name: z.string(),
  website: z.string(),
  aliases: z.array(z.string()),
});

export const source = z.object({
  domain: z.string(),
  owner: z.enum(['you', 'competitor', 'other']),
  citations: z.number().describe('Answers that cite it.'),
  byEngine: z.record(z.string(), z.number()),
});
