import { at, either, isGiven, isOpaque, itemsOf, Shape, UNKNOWN, type Value } from './value';

export type Framework = 'nuxt' | 'next-app' | 'next-pages' | 'html';

type HeadField = 'title' | 'titleTemplate' | 'description' | 'image' | 'canonical' | 'robots' | 'ogTitle' | 'ogType';

/** What a source file does for search, whichever framework's means it uses. */
export class Signals {
  head: Partial<Record<HeadField, Value>> = {};
  /** Some of the head is built where this file does not show it. */
  isHeadOpaque = false;
  hasSchema = false;
  schemaTypes: string[] = [];
  /** The types that its layouts mark up. One that only running could tell is empty. */
  inheritedSchemas: string[] = [];
  /** It shows another route's page, which may set anything. */
  isOutlet = false;
  /** A whole HTML document, which nothing wraps. */
  isWhole = false;
  /** For each H1, the branch of the markup that it is in. Those in one branch are shown together. */
  h1Branches: unknown[] = [];
  imagesWithoutAlt = 0;
  /** A component may hold the H1. */
  hasComponents = false;
  /** What Nuxt's definePageMeta was given. */
  pageMeta: Value;
  /** Means that the file uses and that cannot work where it uses them. */
  faults: { category: 'schema' | 'meta'; issue: string; fix: string }[] = [];

  constructor(readonly framework: Framework) {}

  set(field: HeadField, value: Value): void {
    if (isGiven(value)) this.head[field] = either(this.head[field], value);
  }

  addMeta(name: Value, content: Value): void {
    const field = typeof name === 'string' && metaFields.get(name.toLowerCase());
    if (field) this.set(field, content);
    else if (isOpaque(name)) this.isHeadOpaque = true;
  }

  /** The attributes of a `<meta>`, `<link>` or `<script>`. */
  addHeadTag(tag: string, attributes: Value, text?: Value): void {
    const given = (name: string): Value => at(attributes, name);
    if (tag === 'meta') for (const key of ['name', 'property']) this.addMeta(given(key), given('content'));
    else if (tag === 'link' && given('rel') === 'canonical') this.set('canonical', given('href'));
    else if (tag === 'script' && given('type') === 'application/ld+json') this.addSchema([attributes, text]);
  }

  /** The object that useHead takes, and Nuxt 2's `head`. */
  addHead(head: Value): void {
    this.isHeadOpaque ||= isOpaque(head) || isOpaque(at(head, 'meta'));
    this.set('title', at(head, 'title'));
    this.addTitleTemplate(at(head, 'titleTemplate'));
    for (const tag of ['meta', 'link', 'script']) for (const item of itemsOf(at(head, tag))) this.addHeadTag(tag, item);
  }

  /** The objects that useSeoMeta, Next.js's metadata and the props of SEO components all are. */
  addMetadata(metadata: Value): void {
    const given = (...path: string[]): Value => at(metadata, ...path);
    this.isHeadOpaque ||= isOpaque(metadata) || isOpaque(given('openGraph'));
    const title = given('title');
    this.set(
      'title',
      title instanceof Shape ? (at(title, 'absolute') ?? at(title, 'default')) : (title ?? given('defaultTitle')),
    );
    this.addTitleTemplate(given('titleTemplate'));
    this.set('titleTemplate', at(title, 'template') ?? (at(title, 'absolute') && '%s'));
    this.set('description', given('description'));
    this.set('image', given('ogImage') ?? given('ogImageUrl') ?? given('openGraph', 'images') ?? given('image'));
    this.set(
      'canonical',
      given('alternates', 'canonical') ?? given('canonical') ?? (isOpaque(given('alternates')) && given('alternates')),
    );
    this.set('ogTitle', given('ogTitle') ?? given('openGraph'));
    this.set('ogType', given('ogType') ?? given('openGraph', 'type'));
    const isHidden = given('robots', 'index') === false || given('noindex') === true;
    this.set('robots', isHidden ? 'noindex' : given('robots'));
  }

  /** One that is code, or has variables, may make a title out of nothing. */
  private addTitleTemplate(template: Value): void {
    const isPlain = typeof template === 'string' && !/%(?!s\b)/.test(template);
    if (isGiven(template)) this.set('titleTemplate', isPlain ? template : UNKNOWN);
  }

  addSchema(value: Value, ...types: string[]): void {
    this.hasSchema = true;
    this.schemaTypes.push(...types);
    const pending = new Set([value]);
    for (const inner of pending) {
      if (typeof inner === 'string')
        this.schemaTypes.push(...Array.from(inner.matchAll(/"@type"\s*:\s*\[?\s*"(\w+)"/g), (match) => match[1]!));
      this.schemaTypes.push(...itemsOf(at(inner, '@type')).filter((type) => typeof type === 'string'));
      for (const part of inner instanceof Shape ? inner.fields.values() : Array.isArray(inner) ? inner : [])
        pending.add(part);
    }
  }
}

const metaFields = new Map<string, HeadField>([
  ['description', 'description'],
  ['robots', 'robots'],
  ['og:title', 'ogTitle'],
  ['og:type', 'ogType'],
  ['og:image', 'image'],
  ['og:image:url', 'image'],
  ['og:image:secure_url', 'image'],
]);
