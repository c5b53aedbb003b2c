import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { markText, type TextKind } from '../pure/marked-text';
import { attributeOf, BLOCK_END, INLINE, isChrome, isElement, linesOf, UNSEEN } from './elements';

export interface MainText {
  /** Marked text: of `<main>` where there is one, and without menus, sidebars and blocks of code. */
  text: string;
  /** How many headings below the H1 there are, and how many of them lead to another page, as a list's do. */
  headings: { all: number; linked: number };
}

const FIXED = /^(h[1-6]|code|kbd|samp|button|label|summary|th)$/;

function findMains(node: Tree.Node): Tree.Element[] {
  if (!isElement(node) || attributeOf(node, 'hidden') !== undefined) return [];
  return node.tagName === 'main' || attributeOf(node, 'role') === 'main' ? [node] : node.childNodes.flatMap(findMains);
}

const leadsAway = (element: Tree.Element): boolean =>
  element.tagName === 'a' && /^[^#]/.test(attributeOf(element, 'href') ?? '');

const hasLinkAway = (node: Tree.Node): boolean =>
  isElement(node) && (leadsAway(node) || node.childNodes.some(hasLinkAway));

export function readMainText(document: Tree.Document): MainText {
  const parts: string[] = [];
  const headings = { all: 0, linked: 0 };
  function visit(node: Tree.Node, kind: TextKind, isInArticle: boolean): void {
    if (node.nodeName === '#text') parts.push(markText((node as Tree.TextNode).value, kind));
    if (!isElement(node)) return;
    const tag = node.tagName;
    const gap = INLINE.has(tag) || tag === 'code' ? '' : BLOCK_END;
    parts.push(gap);
    if (UNSEEN.has(tag) || /^(pre|svg|rt)$/.test(tag) || isChrome(node, isInArticle)) return;
    if (/^h[2-6]$/.test(tag)) {
      headings.all++;
      headings.linked += Number(kind === 'link' || hasLinkAway(node));
    }
    const isFixed = FIXED.test(tag) || (tag === 'a' && attributeOf(node, 'href') !== undefined);
    const inner = kind === 'link' || leadsAway(node) ? 'link' : isFixed ? 'fixed' : kind;
    for (const child of node.childNodes) visit(child, inner, isInArticle || tag === 'article');
    parts.push(gap);
  }
  const mains = document.childNodes.flatMap(findMains);
  for (const root of mains.length > 0 ? mains : document.childNodes) visit(root, 'plain', mains.length > 0);
  return { text: linesOf(parts), headings };
}
