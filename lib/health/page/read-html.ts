import { html as spec, parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { attributeOf, BLOCK_END, INLINE, isChrome, isElement, linesOf, UNSEEN } from './elements';
import { readMainText, type MainText } from './main-text';
import { tidy } from './text';

export interface HtmlLink {
  href: string;
  text: string;
  /** False in menus, headers, footers and sidebars. */
  isInContent: boolean;
  /** It works a menu, a tab or a dialog, whatever its address says. */
  isControl: boolean;
}

/** What a document says, as a browser parses it before any script has run. */
export interface HtmlFacts {
  title: string | null;
  /** Each `<meta>`'s contents, by its name, property or http-equiv in lower case. */
  meta: Map<string, string[]>;
  canonicals: string[];
  /** The `lang` of `<html>`. */
  language: string | null;
  /** Its hreflang links. */
  alternates: { language: string; href: string }[];
  /** What a fragment can point at. */
  ids: string[];
  base: string | null;
  jsonLd: string[];
  /** The types that microdata or RDFa declare. */
  itemTypes: string[];
  headings: { level: number; text: string }[];
  /** `alt` is null where nothing names the image or marks it as decoration. */
  images: { src: string; alt: string | null }[];
  links: HtmlLink[];
  /** A line for each block. Without code, and without menus, headers, footers and sidebars. */
  prose: string;
  main: MainText;
  scriptCount: number;
  /** The tag, id and class of each element in the body that holds nothing, as an application's mount point does. */
  emptyElements: string[];
  noscript: string;
}

const CONTROL = /^(onclick|aria-(controls|expanded|haspopup)|data-.*(toggle|target|action|modal).*)$/;

function textOf(node: Tree.Node): string {
  if (node.nodeName === '#text') return (node as Tree.TextNode).value;
  if (!isElement(node)) return '';
  if (node.tagName === 'img') return ` ${node.attrs.find(({ name }) => name === 'alt')?.value ?? ''} `;
  const text = node.childNodes.map((child) => (/^(script|style)$/.test(child.nodeName) ? '' : textOf(child))).join('');
  return INLINE.has(node.tagName) ? text : ` ${text} `;
}

function altOf(attributes: Record<string, string | undefined>): string | null {
  const isDecoration = /^(presentation|none)$/.test(attributes.role ?? '') || attributes['aria-hidden'] === 'true';
  const isPixel = [attributes.width, attributes.height].every((size) => size === '0' || size === '1');
  return (
    attributes.alt ?? attributes['aria-label'] ?? attributes['aria-labelledby'] ?? (isDecoration || isPixel ? '' : null)
  );
}

function isControl(attributes: Record<string, string | undefined>): boolean {
  return /^(button|tab)$/.test(attributes.role ?? '') || Object.keys(attributes).some((name) => CONTROL.test(name));
}

function idsIn(node: Tree.Node, ids: string[]): void {
  if (!isElement(node)) return;
  for (const id of [attributeOf(node, 'id'), node.tagName === 'a' && attributeOf(node, 'name')]) if (id) ids.push(id);
  for (const child of node.childNodes) idsIn(child, ids);
}

function record(
  facts: HtmlFacts,
  element: Tree.Element,
  given: Record<string, string | undefined>,
  isInContent: boolean,
): void {
  const tag = element.tagName;
  const itemType = given.itemtype ?? given.typeof;
  if (itemType) facts.itemTypes.push(itemType.replace(/^.*[/:]/, ''));
  // Anywhere in the document, since streaming frameworks send the head's tags at the end of the body.
  if (tag === 'title') facts.title ||= tidy(textOf(element));
  else if (tag === 'meta') {
    for (const name of new Set(
      [given.name, given.property, given['http-equiv']].map((key) => key?.trim().toLowerCase()),
    )) {
      if (name) facts.meta.set(name, [...(facts.meta.get(name) ?? []), tidy(given.content ?? '')]);
    }
  } else if (tag === 'link' && /(^|\s)canonical(\s|$)/i.test(given.rel ?? ''))
    facts.canonicals.push(tidy(given.href ?? ''));
  else if (tag === 'link' && given.hreflang && /(^|\s)alternate(\s|$)/i.test(given.rel ?? ''))
    facts.alternates.push({ language: tidy(given.hreflang), href: tidy(given.href ?? '') });
  else if (tag === 'html') facts.language = tidy(given.lang ?? given['xml:lang'] ?? '') || null;
  else if (tag === 'base') facts.base ??= given.href ?? null;
  else if (tag === 'noscript') facts.noscript += textOf(element);
  else if (tag === 'script') {
    if (/^\s*application\/ld\+json/i.test(given.type ?? '')) facts.jsonLd.push(textOf(element).trim());
    else facts.scriptCount++;
  } else if (/^h[1-6]$/.test(tag)) facts.headings.push({ level: Number(tag[1]), text: tidy(textOf(element)) });
  else if (tag === 'img') facts.images.push({ src: tidy(given['data-src'] ?? given.src ?? ''), alt: altOf(given) });
  else if ((tag === 'a' || tag === 'area') && given.href !== undefined)
    facts.links.push({
      href: given.href.trim(),
      text: tidy(textOf(element)),
      isInContent,
      isControl: isControl(given),
    });
  else if (/^(div|main)$|-/.test(tag) && !element.childNodes.some(isElement))
    facts.emptyElements.push([tag, given.id, given.class].filter(Boolean).join(' '));
}

export function readHtml(source: string): HtmlFacts {
  const lists = { canonicals: [], jsonLd: [], itemTypes: [], headings: [], images: [], links: [], emptyElements: [] };
  const document = parse(source);
  const facts: HtmlFacts = {
    ...lists,
    title: null,
    meta: new Map(),
    language: null,
    alternates: [],
    ids: [],
    main: readMainText(document),
    base: null,
    prose: '',
    scriptCount: 0,
    noscript: '',
  };
  const prose: string[] = [];

  function visit(node: Tree.Node, within: { chrome: boolean; article: boolean; code: boolean }): void {
    if (node.nodeName === '#text' && !within.chrome && !within.code) prose.push((node as Tree.TextNode).value);
    // An SVG has a <title> of its own.
    if (!isElement(node) || node.namespaceURI !== spec.NS.HTML) return;
    const tag = node.tagName;
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
    record(facts, node, attributes, !within.chrome);
    if (UNSEEN.has(tag)) return;
    const inside = {
      chrome: within.chrome || isChrome(node, within.article),
      article: within.article || tag === 'article' || tag === 'main',
      code: within.code || tag === 'pre' || tag === 'code',
    };
    const gap = INLINE.has(tag) || tag === 'code' ? '' : BLOCK_END;
    prose.push(gap);
    for (const child of node.childNodes) visit(child, inside);
    prose.push(gap);
  }

  for (const node of document.childNodes) {
    visit(node, { chrome: false, article: false, code: false });
    idsIn(node, facts.ids);
  }
  return { ...facts, title: facts.title || null, prose: linesOf(prose) };
}

/** The first of these tags that is not blank. */
export function metaOf({ meta }: HtmlFacts, ...names: string[]): string | null {
  return names.flatMap((name) => meta.get(name) ?? []).find(Boolean) ?? null;
}
