import { z } from 'zod';
import { articleFields, versionField } from '@/lib/content/articles/article-input';
import { briefRequest } from '@/lib/content/articles/brief/brief';
import { updateArticle } from '@/lib/content/articles/change-article';
import { generateArticle, scheduledDateField } from '@/lib/content/articles/generate-article';
import { getArticle, type ArticleView } from '@/lib/content/articles/get-article';
import { publicUrl } from '@/lib/platform/settings';
import { deliveryRequest, sendArticle } from '@/lib/content/articles/wordpress/queue-delivery';
import { optionalSite, siteTool } from '../../define-tool';
import { figure, jobTicket, notes } from '../../schemas';

const articleId = z.string().max(100).describe('From generate_article or get_content_calendar.');
const problem = z.object({ code: z.string(), message: z.string() }).nullable();
const warnings = z
  .array(z.object({ code: z.string(), message: z.string(), url: z.string().nullable() }))
  .describe('Pages and articles that already target the keyword, or a date that has passed. Tell the user.');

const state = z.object({
  id: z.string(),
  title: z.string(),
  status: z.string(),
  version: z.int(),
  scheduledDate: z.string().nullable(),
  reviewUrl: z.string().describe('Where a person reads and approves it.'),
  wordCount: z.int(),
  suggestions: z.array(z.object({ priority: z.string(), category: z.string(), issue: z.string(), fix: z.string() })),
});

function withState(siteId: string, article: ArticleView) {
  const { content, suggestions } = article.check;
  const reviewUrl = `${publicUrl()}/sites/${siteId}/content/articles/${article.id}`;
  return { ...article, reviewUrl, wordCount: content.wordCount, suggestions };
}

const { topic, focusKeyword, cluster, tone, wordCountTarget } = briefRequest.shape;

export const generateArticleTool = siteTool({
  name: 'generate_article',
  title: 'Write an article',
  description:
    'Builds a brief from the site’s keyword group and pages, then has Claude outline and draft the article, which takes minutes and AI credits. Follow the job with get_job and read the result with get_article. Without Claude or credits there is still the brief: write from it and save with update_article.',
  tags: ['content', 'articles'],
  verb: generateArticle,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  site: optionalSite,
  input: z.object({
    topic,
    focus_keyword: focusKeyword,
    cluster,
    scheduled_date: scheduledDateField,
    tone,
    word_count_target: wordCountTarget,
  }),
  output: jobTicket.extend({ articleId: z.string(), warnings }),
  examples: [
    {
      ask: 'Write a casual article on choosing a hammock.',
      args: { site_id: '{siteId}', topic: 'How to choose a hammock', focus_keyword: 'hammock reviews', tone: 'casual' },
    },
  ],
  run: ({ focus_keyword, scheduled_date, word_count_target, ...rest }, { actor, siteId }) =>
    generateArticle(actor, {
      ...rest,
      siteId,
      focusKeyword: focus_keyword,
      scheduledDate: scheduled_date,
      wordCountTarget: word_count_target,
    }),
});

export const getArticleTool = siteTool({
  name: 'get_article',
  title: 'Read an article',
  description:
    'One article: its brief, its Markdown, what our audit suggests for it, and where it stands with WordPress. Find articles with get_content_calendar.',
  tags: ['content', 'articles'],
  verb: getArticle,
  site: optionalSite,
  input: z.object({ article_id: articleId }),
  output: state.extend({
    slug: z.string(),
    description: z.string(),
    markdown: z.string(),
    brief: z.object({
      topic: z.string(),
      focusKeyword: z.string(),
      tone: z.string(),
      wordCountTarget: z.int(),
      intent: z.string().nullable(),
      keywords: z.array(z.object({ keyword: z.string(), volume: figure, impressions: figure })),
      neighbours: z.array(z.string()).describe('Searches that deserve pages of their own.'),
      internalLinks: z.array(z.object({ url: z.string(), title: z.string().nullable() })),
      site: z.object({ name: z.string(), businessContext: z.string(), goals: z.string() }),
      warnings,
      notes,
    }),
    draftProblem: problem.describe('Why Claude wrote no draft.'),
    removedLinks: z.array(z.string()).describe('Addresses that Claude made up, which were taken out.'),
    wordpress: z
      .object({
        editUrl: z.string().nullable(),
        isCurrent: z.boolean(),
        problem,
        descriptionProblem: problem.describe('Why the post may lack its meta description. Tell the user.'),
      })
      .nullable(),
    published: z.object({ url: z.string(), date: z.string() }).nullable(),
  }),
  examples: [{ ask: 'Show me that draft.', args: { site_id: '{siteId}', article_id: '{articleId}' } }],
  run: async ({ article_id }, { actor, siteId }) =>
    withState(siteId, await getArticle(actor, { siteId, articleId: article_id })),
});

const fields = articleFields.shape;

export const updateArticleTool = siteTool({
  name: 'update_article',
  title: 'Edit an article',
  description:
    'Changes an article’s text or date, and checks it again. Only the fields given change. Any change ends its approval, which only a person can give, at reviewUrl.',
  tags: ['content', 'articles'],
  verb: updateArticle,
  hints: { destructive: true, idempotent: true },
  site: optionalSite,
  input: z.object({
    article_id: articleId,
    version: versionField.optional().describe('From get_article. Give it, so that nobody’s later edit is overwritten.'),
    title: fields.title.optional().describe('The headline.'),
    slug: fields.slug.optional().describe('The last part of its address.'),
    description: fields.description.optional().describe('For search results, of 70–160 characters.'),
    markdown: fields.markdown.optional().describe('The whole body, without the title.'),
    scheduled_date: scheduledDateField,
  }),
  output: state,
  examples: [
    {
      ask: 'Move that article to 3 March.',
      args: { site_id: '{siteId}', article_id: '{articleId}', scheduled_date: '2031-03-03' },
    },
  ],
  run: async ({ article_id, scheduled_date, ...rest }, { actor, siteId }) =>
    withState(
      siteId,
      await updateArticle(actor, { ...rest, siteId, articleId: article_id, scheduledDate: scheduled_date }),
    ),
});

export const sendArticleTool = siteTool({
  name: 'send_article',
  title: 'Send an article to WordPress',
  description:
    'Creates or updates the article’s draft in the site’s WordPress, and never a second post. It is made public only if its date has come and a person has approved it or the site has opted in. WordPress is connected in the web app.',
  tags: ['content', 'articles', 'wordpress'],
  verb: sendArticle,
  hints: { destructive: true, idempotent: true },
  openWorld: true,
  site: optionalSite,
  input: z.object({ article_id: articleId, overwrite: deliveryRequest.shape.overwrite }),
  output: jobTicket,
  examples: [{ ask: 'Put that draft into WordPress.', args: { site_id: '{siteId}', article_id: '{articleId}' } }],
  run: ({ article_id, overwrite }, { actor, siteId }) =>
    sendArticle(actor, { siteId, articleId: article_id, overwrite }),
});
