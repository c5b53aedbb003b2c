import { createHash } from 'node:crypto';
import { articleDraft, outline } from '../content/articles/support';
import { draft, json, startClaude } from '../standins/claude';
import { jsonPage } from '../standins/claude-search';
import { sentimentOf, startEngines } from '../standins/engines';
import { analyticsProperty, searchProperty, startGoogle } from '../standins/google';
import { startSmtp } from '../standins/smtp';
import { startStripe } from '../standins/stripe';
import { startWebServer } from '../standins/web-server';
import { linksTo, startWebsite } from '../standins/website';
import { startWordPress } from '../standins/wordpress';
import { httpProxy, smtpProxy } from './proxies';

function claudeReply(data) {
  if (data.findings) return draft()(data);
  if (data.outline) return articleDraft()(data);
  if (data.brief) return outline(data);
  if (data.answers) return json(sentimentOf(data));
  if (data.topics) return json({ topics: data.topics.map(({ id, keywords }) => ({ id, name: `On ${keywords[0]}` })) });
  const cluster = (name) => ({ name, patterns: [`/${name}/*`], reason: 'It matters.' });
  return json({ clusters: ['products', 'blog', 'help'].map(cluster) });
}

const vectorOf = (text) => [...createHash('sha256').update(text).digest()].map((byte) => byte - 128);
const embed = ({ input }) => ({ body: { data: input.map((text, index) => ({ index, embedding: vectorOf(text) })) } });

function sitePages() {
  const paths = Array.from({ length: 24 }, (_, index) => `/guides/${index}`);
  const pages = paths.map((path, index) => [path, index % 5 ? { body: linksTo(paths[index - 1]) } : { h1: null }]);
  return { '/': { body: linksTo(...paths, '/gone') }, ...Object.fromEntries(pages) };
}

/** Every stand-in, each behind a proxy that asks `meddle(service, request)` what to do to a request. */
export async function startOutside(meddle) {
  const google = await startGoogle({
    search: [searchProperty({ days: 40, rowsPerDay: 30 })],
    analytics: [analyticsProperty({ days: 40 })],
  });
  const claude = await startClaude();
  claude.replyWith(claudeReply);
  const engines = await startEngines({
    answer: (engine, prompt) => ({ text: `${prompt} Try Quillon, says ${engine}.`, cited: ['https://example.org/a'] }),
  });
  const embeddings = await startWebServer({ '/embeddings': jsonPage(embed) });
  const slack = await startWebServer({ '/hook': 'ok' });
  const [stripe, smtp, wordpress] = [await startStripe(), await startSmtp(), await startWordPress()];
  const website = await startWebsite(sitePages());

  const searching = engines.env.GEMINI_BASE_URL;
  const targets = {
    google: google.env.GOOGLE_BASE_URL,
    claude: (body) => (body.includes('web_search') ? searching : claude.env.ANTHROPIC_BASE_URL),
    openai: searching,
    perplexity: searching,
    gemini: searching,
    embeddings: embeddings.url,
    stripe: stripe.env.STRIPE_BASE_URL,
    website: website.url,
    wordpress: wordpress.url,
    slack: slack.url,
    smtp: smtp.env.SMTP_URL,
  };
  const at: Record<string, { url: string; host: string; stop: () => void }> = {};
  for (const [service, target] of Object.entries(targets))
    at[service] = await (service === 'smtp' ? smtpProxy : httpProxy)(target, (request) => meddle(service, request));
  wordpress.url = wordpress.origin = at.wordpress.url;

  const env = {
    ...google.env,
    ...engines.env,
    ...stripe.env,
    ...smtp.env,
    GOOGLE_BASE_URL: at.google.url,
    ANTHROPIC_BASE_URL: at.claude.url,
    OPENAI_BASE_URL: `${at.openai.url}/openai`,
    PERPLEXITY_BASE_URL: `${at.perplexity.url}/perplexity`,
    GEMINI_BASE_URL: at.gemini.url,
    EMBEDDINGS_BASE_URL: at.embeddings.url,
    STRIPE_BASE_URL: at.stripe.url,
    SMTP_URL: `${at.smtp.url}?greetingTimeout=5000`,
    PAGETIDE_FETCH_ALLOW: [at.website.host, at.wordpress.host, at.slack.host].join(),
    PAGETIDE_CRAWL_GAP_MS: '20',
  };
  return { env, at, stripe, smtp, slack, wordpress };
}
