import type { Root } from 'hast';
import rehypeRaw from 'rehype-raw';
import rehypeSanitize, { type Options as Allowed } from 'rehype-sanitize';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { parseInTime } from '@/lib/health/page/parse-in-time';

/** What an article needs and no more: no styles, classes, ids, forms or frames. */
const allowed: Allowed = {
  tagNames: `h1 h2 h3 h4 h5 h6 p br hr a img figure figcaption blockquote ul ol li dl dt dd pre code kbd
    strong b em i del s sub sup mark table caption thead tbody tr th td`.split(/\s+/),
  attributes: {
    a: ['href', 'title'],
    img: ['src', 'alt', 'title', 'width', 'height'],
    ol: ['start'],
    th: ['align'],
    td: ['align'],
  },
  protocols: { href: ['http', 'https', 'mailto', 'tel'], src: ['http', 'https'] },
  strip: ['script', 'style', 'iframe', 'object', 'svg', 'math', 'template', 'textarea', 'select'],
  required: {},
};

export const markdownParser = unified().use(remarkParse).use(remarkGfm).freeze();

/** The blog may be on another host than the pages that it links to, and the preview always is. */
const completeAddresses = (base: string) => (tree: Root) =>
  visit(tree, 'element', ({ properties }) => {
    for (const name of ['href', 'src']) {
      const address = properties[name];
      if (typeof address === 'string' && !address.startsWith('#')) properties[name] = URL.parse(address, base)?.href;
    }
  });

/** The one HTML of an article: the preview shows it and WordPress receives it. */
export function renderArticle(markdown: string, siteUrl: string): string {
  const processor = markdownParser()
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypeRaw)
    .use(completeAddresses, siteUrl)
    .use(rehypeSanitize, allowed)
    .use(rehypeStringify);
  return withoutShortcodes(parseInTime('The article', () => String(processor.processSync(markdown))).trim());
}

/** WordPress runs what stands in square brackets. */
export function withoutShortcodes(html: string): string {
  return html.replaceAll('[', '&#91;');
}
