/** For each type: the folders and file names that mean it, and the schema.org types that do, the one to suggest first. */
const kinds = {
  blog: {
    names: /^_?(blogs?|posts?|articles?|news|journal|changelog|writings?|stories|insights)$/,
    schemas: ['BlogPosting', 'Article', 'NewsArticle', 'Blog'],
  },
  docs: {
    names: /^_?(docs?|documentation|guides?|tutorials?|learn|reference|manual|handbook|help|kb|getting-started)$/,
    schemas: ['TechArticle', 'HowTo', 'APIReference'],
  },
  product: { names: /^(products?|shop|store|catalog(ue)?|items?)$/, schemas: ['Product', 'ProductGroup'] },
  tool: {
    names: /^(tools?|playground|(.+-)?(calculator|generator|converter|checker)s?)$/,
    schemas: ['SoftwareApplication', 'WebApplication'],
  },
  recipe: { names: /^_?recipes?$/, schemas: ['Recipe'] },
  event: { names: /^_?(events?|webinars?)$/, schemas: ['Event'] },
  faq: { names: /^faqs?$/, schemas: ['FAQPage'] },
  about: { names: /^(about(-us|-me)?|team)$/, schemas: ['Organization', 'AboutPage'] },
  contact: { names: /^contact(-us)?$/, schemas: ['Organization', 'ContactPage'] },
  landing: { names: /^(home|landing|lp|pricing|features|solutions)$/, schemas: ['Organization'] },
};

export type PageType = keyof typeof kinds | 'page';

const types = Object.keys(kinds) as (keyof typeof kinds)[];
const ROUTER = /^(app|pages|content|routes)$/;
const ROOT = /^(src|app|pages|content|routes|views|public|dist)$/;
const SILENT = /^(_?index|page|layout|readme|\(.*\)|@.*|\[+(lang|locale|lng)\]+|[a-z]{2}(-[a-z]{2})?)$/;

/** The parts of a path that reach the address: below the routes' root, without groups, languages and ordering numbers. */
function routeOf(filePath: string): string[] {
  const parts = filePath
    .toLowerCase()
    .replace(/(\.[a-z]{2})?\.\w+$/, '')
    .split(/[\\/]/);
  const [router, root] = [ROUTER, ROOT].map((name) => parts.findIndex((part) => name.test(part)));
  return parts
    .slice(Math.max(router!, root!) + 1)
    .map((part) => part.replace(/^\d+\./, ''))
    .filter(
      (part) => !/^\.*$/.test(part) && !ROOT.test(part) && (part === 'lp' || part === 'kb' || !SILENT.test(part)),
    );
}

export function typeOfName(name: string): PageType | undefined {
  return types.find((type) => kinds[type].names.test(name.toLowerCase()));
}

/** A home page may describe its product, and any page its organisation, so those say nothing of the page. */
export function typeOfSchemas(schemas: string[]): PageType | undefined {
  return types.find((type) =>
    kinds[type].schemas.some((schema) => schema !== 'Organization' && schemas.includes(schema)),
  );
}

/** The path decides where it can; otherwise what the content suggests. */
export function pageTypeOf(filePath: string, byContent: PageType | undefined): PageType {
  const route = routeOf(filePath);
  const isHome = route.length === 0 && /(^|[\\/])(_?index|page)\.[\w.]+$/i.test(filePath);
  // A bare index.html may be any page that was saved under that name.
  if (isHome) return (!/[\\/]/.test(filePath) && byContent) || 'landing';
  return route.map(typeOfName).find(Boolean) ?? byContent ?? 'page';
}

/** True for the front page of a section, such as a blog's list of posts. */
export function isListing(filePath: string, pageType: PageType): boolean {
  const isSection = ['blog', 'product', 'recipe', 'event'].includes(pageType);
  return (
    isSection &&
    /(^|[\\/])(blog|posts|articles|news|products|shop|recipes|events)([\\/](_?index|page))?\.\w+$/i.test(filePath)
  );
}

export function schemaFor(filePath: string, pageType: PageType): string {
  if (isListing(filePath, pageType)) return 'CollectionPage';
  return pageType === 'page' ? 'WebPage' : kinds[pageType].schemas[0]!;
}
