import type { Signals } from './signals';
import { at, UNKNOWN, type Shape, type Value } from './value';

/** An element of JSX or of a Vue template. */
export interface Element {
  /** Components in PascalCase. */
  name: string;
  props: Shape;
  text: () => Value;
  branch: unknown;
}

const IMAGE = /^(img|Image|NextImage|NuxtImg|NuxtPicture|motion\.img)$/;
const SEO_COMPONENT =
  /(Seo|SEO)(Head|Meta|Tags|MetaTags|Wrapper)?$|^(Page|Site|App)?(Meta|Head)(Tags|[dD]ata)?$|^Helmet$/;
const SCHEMA_COMPONENT = /Json-?L[dD]|JSONLD|StructuredData|^SchemaOrg|Schema(Markup|Script)?$/;

function isH1({ name, props }: Element): boolean {
  const tag = ['as', 'component', 'tag', 'is', 'variant'].map((prop) => at(props, prop)).find(Boolean);
  const level = at(props, 'level') ?? at(props, 'order');
  return (
    /(^|\.|Prose|Typography)h1$/i.test(name) ||
    tag === 'h1' ||
    (/(Title|Heading)$/.test(name) && (level === 1 || level === '1'))
  );
}

export function readElement(element: Element, signals: Signals): void {
  const { name, props, text, branch } = element;
  const has = (...names: string[]): boolean => names.some((prop) => props.fields.has(prop));
  const isComponent = /^[A-Z]/.test(name);
  // Nuxt's <Title> and <Meta> are the head's tags; elsewhere a <Title> is a heading.
  const tag = signals.framework === 'nuxt' || name === 'Script' ? name.toLowerCase() : name;
  if (has('itemtype', 'itemType')) signals.addSchema(undefined);
  if (isH1(element)) signals.h1Branches.push(branch);
  else if (tag === 'title') signals.set('title', text());
  else if (/^(meta|link|script)$/.test(tag) && !has('title', 'description')) signals.addHeadTag(tag, props, text());
  else if (at(props, 'type') === 'application/ld+json') signals.addSchema([props, text()]);
  else if (IMAGE.test(name))
    signals.imagesWithoutAlt += Number(has('src') && !props.isOpen && !has('alt', 'aria-label', 'aria-hidden', 'role'));
  else if (/^(NuxtPage|NuxtChild|Nuxt|RouterView|Outlet)$/.test(name)) signals.isOutlet = true;
  else if (!isComponent) return;
  else if (SCHEMA_COMPONENT.test(name)) signals.addSchema(props, name.replace(SCHEMA_COMPONENT, ''));
  else if (/^OgImage/.test(name)) signals.set('image', UNKNOWN);
  else if (SEO_COMPONENT.test(name)) {
    signals.addMetadata(props);
    // A project's own component may add anything, while <Head> and <Helmet> only hold their children.
    const isLibrary = /^(NextSeo|DefaultSeo|Helmet)$/.test(name) || (name === 'Head' && props.fields.size === 0);
    signals.isHeadOpaque ||= !isLibrary;
  } else {
    signals.hasComponents ||= !/^(Nuxt|Router)?Link$|Icon|Button|^(Fragment|Suspense|ClientOnly)$/.test(name);
    const setsHead =
      (name === 'ContentDoc' && at(props, 'head') !== false) ||
      (signals.framework === 'next-pages' && /Layout/.test(name) && has('title', 'seo', 'meta'));
    signals.isHeadOpaque ||= setsHead;
  }
}
