import { plural } from '@/lib/analysis/format';
import { AppError } from '@/lib/platform/errors';
import { lengthRange, type SnippetField } from '@/lib/health/page/lengths';
import { parseInTime } from '@/lib/health/page/parse-in-time';
import type { HtmlFacts } from '@/lib/health/page/read-html';
import { clip, countWords, tidy } from '@/lib/health/page/text';
import { findField, splitFrontMatter, type Fields } from './front-matter';
import { isListing, pageTypeOf, typeOfName, type PageType } from './page-type';
import { readMarkdown } from './read-markdown';
import { extensionOf, plainLines } from './source-error';
import { lengthSuggestion, ranked, suggest, type Suggestion } from './suggestion';

export interface ContentPageAnalysis {
  pageType: PageType;
  frontmatter: {
    /** The names of the top-level fields, in the file's order. */
    fields: string[];
    hasTitle: boolean;
    hasDescription: boolean;
    hasImage: boolean;
    hasDate: boolean;
    hasAuthor: boolean;
  };
  content: {
    wordCount: number;
    h1Count: number;
    h2Count: number;
    imageCount: number;
    internalLinkCount: number;
    externalLinkCount: number;
    /** In minutes, rounded up. */
    estimatedReadTime: number;
  };
  suggestions: Suggestion[];
}

const WORDS_A_MINUTE = 200;
const THIN_BELOW = 300;
const MARKDOWN = ['md', 'mdx', 'mdc', 'markdown', 'mdown', 'mkd'];

/** A jump within the page, an email address and a telephone number are neither internal nor external. */
function linkKind(href: string, siteHost: string | undefined): 'internal' | 'external' | null {
  if (/^(https?:)?\/\//i.test(href))
    return URL.parse(href, 'https://base.invalid')?.host.replace(/^www\./, '') === siteHost ? 'internal' : 'external';
  return /^(#|$|[a-z][a-z\d+.-]*:)/i.test(href) ? null : 'internal';
}

function countContent(
  { prose, headings, images, links }: HtmlFacts,
  siteHost?: string,
): ContentPageAnalysis['content'] {
  const wordCount = countWords(prose);
  const kinds = links.map(({ href }) => linkKind(href, siteHost));
  return {
    wordCount,
    h1Count: headings.filter(({ level }) => level === 1).length,
    h2Count: headings.filter(({ level }) => level === 2).length,
    imageCount: images.length,
    internalLinkCount: kinds.filter((kind) => kind === 'internal').length,
    externalLinkCount: kinds.filter((kind) => kind === 'external').length,
    estimatedReadTime: Math.ceil(wordCount / WORDS_A_MINUTE),
  };
}

function snippetSuggestion(fields: Fields, field: SnippetField): Suggestion | null {
  const value = findField(fields, field);
  if (value !== undefined) return typeof value === 'string' ? lengthSuggestion(field, tidy(value)) : null;
  return suggest('high', 'meta', `The front matter has no ${field}.`, `Add \`${field}\`, of ${lengthRange(field)}.`);
}

function suggestionsFor(
  { frontmatter, content }: Omit<ContentPageAnalysis, 'suggestions'>,
  fields: Fields,
  body: HtmlFacts,
  isPost: boolean,
): Suggestion[] {
  const isLong = content.wordCount >= THIN_BELOW;
  const unnamed = body.images.filter(({ alt }) => alt === null);
  const leap = body.headings.find(({ level }, at) => level > (body.headings[at - 1]?.level ?? 1) + 1);
  return ranked([
    snippetSuggestion(fields, 'title'),
    snippetSuggestion(fields, 'description'),
    isPost &&
      !frontmatter.hasDate &&
      suggest(
        'medium',
        'schema',
        'The post has no date.',
        'Add `date: YYYY-MM-DD`. Article markup takes its datePublished from it.',
      ),
    isPost &&
      !frontmatter.hasAuthor &&
      suggest('medium', 'schema', 'The post has no author.', 'Add `author`. Article markup takes its author from it.'),
    !frontmatter.hasImage &&
      suggest(
        isPost ? 'medium' : 'low',
        'og-image',
        'The front matter has no image.',
        'Add `image`, of 1200 × 630 pixels, for link previews.',
      ),
    content.h1Count > 1 &&
      suggest(
        'medium',
        'content',
        `The body has ${content.h1Count} H1 headings.`,
        'Keep one, and make the others H2 (##).',
      ),
    // Layouts show the front matter's title as the H1.
    content.h1Count === 0 &&
      !frontmatter.hasTitle &&
      suggest('medium', 'content', 'The page has no H1.', 'Add a title, or begin with a # heading.'),
    unnamed.length > 0 &&
      suggest(
        'medium',
        'content',
        `${plural(unnamed.length, 'image has', 'images have')} no alt text, such as ${clip(unnamed[0]!.src, 100)}.`,
        'Describe each: ![what it shows](address).',
      ),
    isPost &&
      !isLong &&
      suggest(
        'medium',
        'content',
        `The post is thin: ${plural(content.wordCount, 'word')}.`,
        'Answer the reader’s question in full, or merge it with a related post.',
      ),
    isLong &&
      content.h2Count === 0 &&
      suggest('low', 'content', 'The text has no H2 headings.', 'Divide it into sections with ## headings.'),
    leap !== undefined &&
      suggest('low', 'content', `The heading “${clip(leap.text, 80)}” skips a level.`, 'Go down one level at a time.'),
    (isPost || isLong) &&
      content.internalLinkCount === 0 &&
      suggest('low', 'content', 'The text has no internal links.', 'Link to two or three related pages of the site.'),
  ]);
}

/** Checks a Markdown or MDX file. With `siteHost`, a whole address on that host counts as an internal link. */
export function analyzeContentPage(filePath: string, fileContent: string, siteHost?: string): ContentPageAnalysis {
  const extension = extensionOf(filePath);
  if (!MARKDOWN.includes(extension))
    throw new AppError(
      'bad_input',
      'filePath must end in .md or .mdx. For Vue, Next.js and HTML files, use analyze_page.',
    );
  const { fields, body } = parseInTime(filePath, () => {
    const split = splitFrontMatter(plainLines(fileContent), filePath);
    const read = readMarkdown(split.body, filePath, extension === 'mdx');
    return { fields: { ...split.fields, ...read.exported }, body: read };
  });
  const has = (fact: Parameters<typeof findField>[1]): boolean => findField(fields, fact) !== undefined;
  const layout = findField(fields, 'layout');
  const isDatedName = /(^|[\\/])\d{4}-\d\d-\d\d-/.test(filePath);
  const byContent =
    (typeof layout === 'string' && typeOfName(layout)) || (has('date') || isDatedName ? 'blog' : undefined);
  const pageType = pageTypeOf(filePath, byContent);
  const analysis = {
    pageType,
    frontmatter: {
      fields: Object.keys(fields),
      hasTitle: has('title'),
      hasDescription: has('description'),
      hasImage: has('image'),
      hasDate: has('date'),
      hasAuthor: has('author'),
    },
    content: countContent(body, siteHost),
  };
  // Jekyll and Docusaurus take a post's date from its file name.
  const dated = { ...analysis, frontmatter: { ...analysis.frontmatter, hasDate: has('date') || isDatedName } };
  const isPost = pageType === 'blog' && !isListing(filePath, pageType);
  return { ...analysis, suggestions: suggestionsFor(dated, fields, body, isPost) };
}
