import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { tidy } from './text';

const tags = (names: string): Set<string> => new Set(names.split(' '));
const CHROME = tags('nav aside footer header');
const CHROME_ROLES = tags('navigation banner contentinfo complementary');

export const UNSEEN = tags('script style noscript template iframe title select textarea');
export const INLINE = tags(
  'a abbr b bdi bdo cite data del dfn em font i ins kbd mark q ruby s small span strong sub sup time u wbr',
);
export const BLOCK_END = '\u2029';

export const isElement = (node: Tree.Node): node is Tree.Element => 'tagName' in node;

export function attributeOf({ attrs }: Tree.Element, wanted: string): string | undefined {
  return attrs.find(({ name }) => name === wanted)?.value;
}

/** A menu, header, footer or sidebar. An article's own header and footer are part of it. */
export function isChrome(element: Tree.Element, isInArticle: boolean): boolean {
  const tag = element.tagName;
  return (CHROME.has(tag) && (tag === 'nav' || !isInArticle)) || CHROME_ROLES.has(attributeOf(element, 'role') ?? '');
}

export function linesOf(parts: string[]): string {
  return parts.join('').split(BLOCK_END).map(tidy).filter(Boolean).join('\n');
}
