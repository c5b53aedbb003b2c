import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { formatCount, listOf, plural } from '@/lib/analysis/format';
import { readPhrases } from '@/lib/analysis/text/read-phrases';
import { emptyDictionary } from '@/lib/analysis/text/words';
import { readHtml } from '@/lib/health/page/read-html';
import { analyzeContentPage, type ContentPageAnalysis } from '@/lib/content/source/analyze-content-page';
import { ranked, suggest, type Suggestion } from '@/lib/content/source/suggestion';
import { languageFinder } from '@/lib/analysis/text/languages';
import type { Brief } from '../brief/brief';
import { identityOf, loadSitePages } from '../brief/site-pages';
import { renderArticle } from './render';

export interface ArticleText {
  title: string;
  description: string;
  markdown: string;
}

export interface ArticleCheck extends Pick<ContentPageAnalysis, 'content' | 'suggestions'> {
  /** Sanitised. */
  html: string;
}

const ENOUGH_OF_TARGET = 0.7;

/** Whether a link leads to a known page of the site. The brief's links need no look-up. */
export async function pageFinder(site: Site, brief: Brief, hrefs?: string[]): Promise<(href: string) => boolean> {
  const known = new Set([site.url, ...brief.internalLinks.map(({ url }) => url)].map((url) => identityOf(site, url)));
  const isKnown = (href: string): boolean => known.has(identityOf(site, href));
  if (hrefs?.every(isKnown)) return isKnown;
  for (const { url } of (await loadSitePages(database(), site)).pages) known.add(url.replace(/(\/.+)\/$/, '$1'));
  return isKnown;
}

function lacksKeyword(keyword: string, title: string): boolean {
  const [wanted, given] = readPhrases([keyword, title], languageFinder(), emptyDictionary).phrases;
  return wanted!.terms.some((term) => !given!.terms.includes(term));
}

/** The audit of a Markdown post, and what only the brief can tell. */
export async function checkArticle(
  site: Site,
  brief: Brief,
  { title, description, markdown }: ArticleText,
): Promise<ArticleCheck> {
  const html = renderArticle(markdown, site.url);
  const frontMatter = Object.entries({ title, description }).map(
    ([name, value]) => `${name}: ${JSON.stringify(value)}\n`,
  );
  const { content, suggestions } = analyzeContentPage(
    'blog/article.md',
    `---\n${frontMatter.join('')}---\n\n${markdown}`,
    site.host,
  );
  // WordPress supplies the date, the author and the featured image.
  const audit = suggestions
    .filter(({ category }) => category === 'meta' || category === 'content')
    .map((found): Suggestion => ({ ...found, issue: found.issue.replace('The front matter', 'The article') }));

  const hrefs = readHtml(html).links.map(({ href }) => href);
  const internal = [...new Set(hrefs)].filter((href) => identityOf(site, href)?.startsWith(`${site.host}/`));
  const isKnown = await pageFinder(site, brief, internal);
  const unknown = internal.filter((href) => !isKnown(href)).map((href) => new URL(href).pathname);
  return {
    html,
    content,
    suggestions: ranked([
      ...audit,
      unknown.length > 0 &&
        suggest(
          'high',
          'content',
          `${plural(unknown.length, 'link leads', 'links lead')} to no known page: ${listOf(unknown.slice(0, 5))}.`,
          'Check that each page exists.',
        ),
      lacksKeyword(brief.focusKeyword, title) &&
        suggest('medium', 'meta', `The title lacks “${brief.focusKeyword}”.`, 'Work the keyword in, near the start.'),
      content.h1Count === 1 &&
        suggest('medium', 'content', 'The body has an H1.', 'The title is the page’s H1. Make this one an H2 (##).'),
      content.wordCount < brief.wordCountTarget * ENOUGH_OF_TARGET &&
        suggest(
          'low',
          'content',
          `It has ${formatCount(content.wordCount)} of the ${formatCount(brief.wordCountTarget)} words asked for.`,
          'Add what a reader would still ask, or leave it if nothing is missing.',
        ),
    ]),
  };
}
