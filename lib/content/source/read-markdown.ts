import type { Definition, Nodes, Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkMdx from 'remark-mdx';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { readHtml, type HtmlFacts } from '@/lib/health/page/read-html';
import type { Fields } from './front-matter';
import { withoutContainers, withoutMdxExtensions, withoutTemplates } from './markdown-dialects';
import { exportedFields } from './mdx-exports';
import { sourceError } from './source-error';

const markdown = unified().use(remarkParse).use(remarkGfm).freeze();
const mdx = markdown().use(remarkMdx).freeze();

function parseMdx(body: string, filePath: string): Root {
  try {
    return mdx.parse(body);
  } catch {
    try {
      return mdx.parse(withoutMdxExtensions(body));
    } catch (error) {
      if (!(error instanceof Error && 'reason' in error)) throw error;
      const { line, reason } = error as { line?: number; reason: string };
      throw sourceError(filePath, line ?? Number(/\((\d+):/.exec(reason)?.[1]), reason);
    }
  }
}

const escape = (text: string): string => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
const image = (src: string, alt?: string | null): string =>
  `<img src="${escape(src)}"${alt ? ` alt="${escape(alt)}"` : ''}>`;

function descendants(node: Nodes): Nodes[] {
  return 'children' in node ? [node, ...node.children.flatMap(descendants)] : [node];
}

type JsxElement = Extract<Nodes, { type: 'mdxJsxFlowElement' | 'mdxJsxTextElement' }>;

function jsxToHtml({ name, attributes, type }: JsxElement, inner: string): string {
  const given = (...names: string[]): string | undefined => {
    const found = attributes.find((attribute) => 'name' in attribute && names.includes(attribute.name));
    // A computed address is taken for the site's own, unless it begins with another.
    return (
      found &&
      (typeof found.value === 'string'
        ? found.value
        : (/^\W(https?:[^'"`]*)/.exec(found.value?.value ?? '')?.[1] ?? '/computed'))
    );
  };
  const [tag, href] = [name ?? '', given('href', 'to')];
  if (/(img|image|picture|figure)$/i.test(tag) && given('src', 'img') !== undefined)
    return image(given('src', 'img')!, given('alt') === '' ? ' ' : given('alt')) + inner;
  if (href !== undefined && tag !== 'link') return `<a href="${escape(href)}">${inner}</a>`;
  if (/^(pre|code|codeblock|script|style|head)$/i.test(tag)) return ' ';
  if (/^h[1-6]$/i.test(tag)) return `<${tag}>${inner}</${tag}>`;
  return type === 'mdxJsxTextElement' && inner ? inner : ` ${inner} `;
}

/** Only as much HTML as counting needs. Raw HTML passes through, so one reader sees both kinds of markup. */
function toHtml(node: Nodes, definitions: Map<string, Definition>): string {
  const inner = 'children' in node ? node.children.map((child) => toHtml(child, definitions)).join('') : '';
  const target = 'url' in node ? node.url : 'identifier' in node ? (definitions.get(node.identifier)?.url ?? '') : '';
  switch (node.type) {
    case 'text':
      return escape(node.value);
    case 'html':
      return node.value;
    case 'inlineCode':
      return `<code>${escape(node.value)}</code>`;
    case 'heading':
      return `<h${node.depth}>${inner}</h${node.depth}>`;
    case 'link':
    case 'linkReference':
      return `<a href="${escape(target)}">${inner}</a>`;
    case 'image':
    case 'imageReference':
      return image(target, node.alt);
    case 'mdxJsxFlowElement':
    case 'mdxJsxTextElement':
      return jsxToHtml(node, inner);
    case 'emphasis':
    case 'strong':
    case 'delete':
      return inner;
    default:
      return ` ${inner} `;
  }
}

/** A body's headings, links, images and prose, and the metadata that an MDX file exports. */
export function readMarkdown(body: string, filePath: string, isMdx: boolean): HtmlFacts & { exported: Fields } {
  const plain = withoutContainers(body);
  const tree = isMdx ? parseMdx(plain, filePath) : markdown.parse(withoutTemplates(plain));
  // Of two definitions of one label, the first counts.
  const definitions = descendants(tree)
    .filter((node) => node.type === 'definition')
    .reverse();
  const html = toHtml(tree, new Map(definitions.map((node) => [node.identifier, node])));
  return { ...readHtml(`<main>${html}`), exported: exportedFields(tree) };
}
