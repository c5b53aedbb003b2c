import type { Nodes } from 'mdast';
import { readHtml } from '@/lib/health/page/read-html';
import { markdownParser } from './render';

/**
 * Takes the links and images that `isReal` does not vouch for out of Markdown. A link's words stay, and the rest of
 * the text is left as it was written.
 */
export function removeLinks(
  markdown: string,
  isReal: (href: string) => boolean,
): { markdown: string; removed: string[] } {
  const tree = markdownParser.parse(markdown);
  const definitions = new Map<string, string>();
  const define = (node: Nodes): void => {
    if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node.url);
    if ('children' in node) node.children.forEach(define);
  };
  define(tree);

  const removed = new Set<string>();
  const spanOf = ({ position }: Nodes): [number, number] => [position!.start.offset!, position!.end.offset!];

  function addressesIn(node: Nodes): string[] {
    if ('url' in node) return [node.url];
    if (node.type === 'linkReference' || node.type === 'imageReference') return [definitions.get(node.identifier)!];
    if (node.type !== 'html') return [];
    const { links, images } = readHtml(node.value);
    return [...links.map(({ href }) => href), ...images.map(({ src }) => src)];
  }

  function rewriteBetween(children: Nodes[], start: number, end: number): string {
    let [text, at] = ['', start];
    for (const child of children) {
      text += markdown.slice(at, spanOf(child)[0]) + rewrite(child);
      at = spanOf(child)[1];
    }
    return text + markdown.slice(at, end);
  }

  // Within a line, a link's opening and closing tags are nodes of their own.
  let awaitsClosingTag = false;

  function rewrite(node: Nodes): string {
    if (awaitsClosingTag && node.type === 'html' && /^<\/a\s*>$/i.test(node.value)) {
      awaitsClosingTag = false;
      return '';
    }
    const [start, end] = spanOf(node);
    // Addresses that are found in running text after parsing have no position, and are left to the article's checks.
    const children: Nodes[] = 'children' in node ? node.children.filter(({ position }) => position) : [];
    const invented = addressesIn(node).filter((address) => !isReal(address));
    if (invented.length === 0) return rewriteBetween(children, start, end);
    for (const address of invented) removed.add(address);
    if (node.type === 'html') {
      awaitsClosingTag ||= /^<a\b[^<>]*>$/i.test(node.value);
      return node.value.replace(/<\/?(?:a|img)\b[^<>]*>/gi, '');
    }
    if (children.length === 0) return '';
    const words = rewriteBetween(children, spanOf(children[0]!)[0], spanOf(children.at(-1)!)[1]);
    // A bare address would turn into a link again.
    return /^(https?:\/\/|www\.|\S+@)\S+$/.test(words) ? `\`${words}\`` : words;
  }

  return { markdown: rewrite(tree), removed: [...removed] };
}
