import { html as spec, parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { clip, tidy } from '../page/text';

export interface MainText {
  /** Paragraphs, headings, list items and the like. */
  blocks: string[];
  headings: { level: number; text: string }[];
  language: string | null;
  alternates: { language: string; href: string }[];
}

const MAX_CHARACTERS = 40_000;
const MAX_HEADINGS = 60;
const MAX_ALTERNATES = 100;
const TEASER_CHARACTERS = 500;

const UNSEEN = /^(script|style|noscript|template|iframe|select|textarea|button|dialog|time|head)$/;
const INLINE = /^(a|abbr|b|bdi|bdo|cite|code|data|del|dfn|em|font|i|ins|kbd|mark|q|s|small|span|strong|su[bp]|u|wbr)$/;
const AROUND = /^(nav|aside|footer|form|navigation|banner|contentinfo|complementary|search|dialog|alert|status)$/;
const COMMENTS = /^(comments?|respond|disqus|reviews)$/;
const FURNITURE =
  /^(sidebar|related|recommended|recommendations|popular|trending|recent|latest|upsells?|share|sharing|social|cookies?|consent|newsletter|promo|ads?|advert\w*|sponsored|breadcrumbs?|pagination|ticker|carousel|testimonials?|footer|menu|navbar|modal|popup)$/;
/** `has-sidebar` describes a layout, and `tag-social` a post. */
const DESCRIBES = /^(has|with|without|no|is|tag|category)$/;

const isElement = (node: Tree.Node): node is Tree.Element => 'tagName' in node && node.namespaceURI === spec.NS.HTML;

const attribute = ({ attrs }: Tree.Element, wanted: string): string | undefined =>
  attrs.find(({ name }) => name === wanted)?.value;

interface Measure {
  characters: number;
  hasH1: boolean;
  /** Whether its first words are a link to another page. Undefined without words. */
  opensWithLink?: boolean;
}

const leadsOn = (element: Tree.Element): boolean =>
  element.tagName === 'a' && !(attribute(element, 'href') ?? '#').startsWith('#');

function measure(node: Tree.Node, measures: Map<Tree.Element, Measure>): Measure {
  const characters = node.nodeName === '#text' ? (node as Tree.TextNode).value.trim().length : 0;
  const own: Measure = { characters, hasH1: node.nodeName === 'h1', opensWithLink: characters ? false : undefined };
  if (!isElement(node)) return own;
  measures.set(node, own);
  for (const child of node.childNodes) {
    const inner = measure(child, measures);
    if (UNSEEN.test(node.tagName)) continue;
    own.characters += inner.characters;
    own.hasH1 ||= inner.hasH1;
    own.opensWithLink ??= inner.opensWithLink;
  }
  if (own.characters && leadsOn(node)) own.opensWithLink = true;
  return own;
}

/** The words of its id and classes. */
function namesOf(element: Tree.Element): string[] {
  const names = `${attribute(element, 'id') ?? ''} ${attribute(element, 'class') ?? ''}`.split(/\s+/);
  return names.flatMap((name) => {
    const words = name.split(/[-_]+|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());
    return words.some((word) => DESCRIBES.test(word)) ? [] : words;
  });
}

/** Cards of other pages: short siblings of one make that each open with a link. */
function teasersIn(parent: Tree.Element, measures: Map<Tree.Element, Measure>): Set<Tree.Node> {
  const cards = parent.childNodes.filter(isElement).filter((child) => {
    const { characters, hasH1, opensWithLink } = measures.get(child)!;
    return /^(li|div|article)$/.test(child.tagName) && opensWithLink && !hasH1 && characters < TEASER_CHARACTERS;
  });
  return new Set(cards.length >= 2 ? cards : []);
}

function blocksIn(root: Tree.Element, measures: Map<Tree.Element, Measure>): Pick<MainText, 'blocks' | 'headings'> {
  const [blocks, headings]: [string[], MainText['headings']] = [[], []];
  const whole = measures.get(root)!.characters;
  let [text, linked, room] = ['', 0, MAX_CHARACTERS];

  function isFurniture(element: Tree.Element, inArticle: boolean): boolean {
    const { tagName: tag } = element;
    if (UNSEEN.test(tag) || attribute(element, 'hidden') !== undefined) return true;
    const { characters, hasH1 } = measures.get(element)!;
    if (hasH1) return false;
    const names = namesOf(element);
    if (names.some((name) => COMMENTS.test(name)) || /^(nav|aside|footer)$/.test(tag)) return true;
    // Some frameworks wrap the whole page in a form, or in a class that names its sidebar.
    if (characters > whole * 0.8) return false;
    return (
      AROUND.test(tag) ||
      AROUND.test(attribute(element, 'role') ?? '') ||
      tag === (inArticle ? 'article' : root.tagName === 'body' && 'header') ||
      names.some((name) => FURNITURE.test(name))
    );
  }

  function endBlock(tag = ''): void {
    const block = tidy(text);
    if (block && room > 0 && linked < block.length * 0.7) {
      blocks.push(clip(block, Math.max(room, 2)));
      room -= block.length;
      if (/^h[1-6]$/.test(tag)) headings.push({ level: Number(tag[1]), text: clip(block, 200) });
    }
    [text, linked] = ['', 0];
  }

  function visit(element: Tree.Element, inLink: boolean, inArticle: boolean): void {
    const isBlock = !INLINE.test(element.tagName);
    if (isBlock) endBlock();
    const teasers = teasersIn(element, measures);
    for (const child of element.childNodes) {
      if (child.nodeName === '#text') {
        const { value } = child as Tree.TextNode;
        text += value;
        if (inLink) linked += tidy(value).length;
      } else if (isElement(child) && !teasers.has(child) && !isFurniture(child, inArticle))
        visit(child, inLink || leadsOn(child), inArticle || child.tagName === 'article');
    }
    if (isBlock) endBlock(element.tagName);
  }

  visit(root, false, false);
  endBlock();
  return { blocks, headings: headings.slice(0, MAX_HEADINGS) };
}

/** A page's own words: without its menus, sidebars, comments, adverts and teasers of other pages. */
export function readMainText(source: string): MainText {
  const html = parse(source).childNodes.find(isElement)!;
  const measures = new Map<Tree.Element, Measure>();
  measure(html, measures);
  const elements = [...measures.keys()];
  const isMain = (element: Tree.Element): boolean =>
    (element.tagName === 'main' || attribute(element, 'role') === 'main') && measures.get(element)!.characters > 0;
  const root = elements.find(isMain) ?? elements.find(({ tagName }) => tagName === 'body') ?? html;
  const alternates = elements.flatMap((element) => {
    const [language, href] = [attribute(element, 'hreflang'), attribute(element, 'href')];
    return element.tagName === 'link' && language && href ? { language: clip(tidy(language), 35), href } : [];
  });
  return {
    ...blocksIn(root, measures),
    language: clip(tidy(attribute(html, 'lang') ?? ''), 35) || null,
    alternates: alternates.slice(0, MAX_ALTERNATES),
  };
}
