import { z } from 'zod';
import * as shared from '../../schemas';

const text = z.string().nullable();

export const pageProfile = z.object({
  indexStatus: z
    .object({
      url: z.string(),
      isIndexed: z.boolean(),
      reason: z.string(),
      cause: z.string(),
      advice: z.string(),
      googleCanonical: text,
      declaredCanonical: text,
      isCanonicalOverruled: z.boolean(),
      lastCrawledAt: text,
      checkedAt: z.string(),
      source: z.string(),
    })
    .nullable()
    .describe('Google’s latest verdict, of the page as it was at lastCrawledAt. Null is unknown, not "no".'),
  indexHistory: z.array(z.object({ isIndexed: z.boolean(), reason: z.string(), seenAt: z.string() })),
  isInSitemap: z.boolean().nullable(),
  snippet: z
    .object({ title: text, description: text, shownTitle: text, shownDescription: text, readAt: z.string() })
    .nullable()
    .describe('The page’s own title and description, and as much of them as a result has room for.'),
  watch: z
    .object({
      readAt: z.string(),
      status: shared.figure,
      redirectsTo: text,
      blockedBy: text,
      noindex: text,
      canonical: text,
    })
    .nullable()
    .describe('What the daily watch last found.'),
  changes: z.array(z.object({ field: z.string(), before: text, after: text, seenAt: z.string() })),
  audit: z
    .object({
      auditedAt: z.string(),
      clickDepth: shared.figure,
      problems: z.array(z.object({ label: z.string(), severity: z.string(), evidence: z.string(), fix: z.string() })),
    })
    .nullable(),
  linksIn: z
    .object({
      count: z.number(),
      inContent: z.number(),
      pages: z.array(z.object({ url: z.string(), isInContent: z.boolean() })),
    })
    .nullable(),
  aiCitations: shared.period
    .extend({
      answers: z.number(),
      citations: z.number(),
      prompts: z.array(z.object({ content: z.string(), citations: z.number(), engines: z.array(z.string()) })),
    })
    .nullable(),
  actions: z.array(z.object({ id: z.string(), title: z.string(), priority: z.string(), status: z.string() })),
});
