import { decodePath, withoutQuery } from '@/lib/analysis/urls';
import { Facts, node, type IgnoredField, type SchemaNode } from './facts';
import { pageTypes, type SchemaType } from './page-types';
import { DESCRIPTION, images, NAME, PAGE_URL } from './parts';

export interface GraphOptions {
  includeWebPage: boolean;
  includeBreadcrumbs: boolean;
}

export interface PageGraph {
  main: SchemaNode;
  /** Absent where it was not asked for, or where `main` is the page itself. */
  webPage?: SchemaNode;
  breadcrumbs?: SchemaNode;
  missing: string[];
  recommended: string[];
  ignored: IgnoredField[];
  notes: string[];
}

/** `a.b` is not lacking where there is no `a` to ask it of. */
function lacks(parent: SchemaNode, path: string): boolean {
  const [first, inner] = path.split('.') as [string, string?];
  if (!inner) return parent[first] === undefined;
  return [parent[first] ?? []].flat().some((child) => typeof child === 'object' && !(inner in child));
}

function unmet(main: SchemaNode, wanted: string): string[] {
  const choices = wanted.split(' ').map((choice) => choice.split('|'));
  return choices.filter((paths) => paths.every((path) => lacks(main, path))).map((paths) => paths.join(' or '));
}

/** The folders above the page, named as the address spells them, and then the page. */
function trailOf(url: string, pageName?: string): { name: string; item: string }[] {
  const parsed = URL.parse(url);
  const origin = parsed?.origin ?? '';
  const segments = (parsed?.pathname ?? withoutQuery(url)).split('/').filter(Boolean);
  const folders = segments.map((segment, index) => {
    const words = decodePath(segment).replace(/[-_]+/g, ' ');
    const name = words.replace(/^./u, (first) => first.toUpperCase());
    const isPage = index === segments.length - 1;
    return isPage
      ? { name: pageName ?? name, item: url }
      : { name, item: `${origin}/${segments.slice(0, index + 1).join('/')}` };
  });
  return folders.length > 0 ? [{ name: 'Home', item: `${origin}/` }, ...folders] : [];
}

function givenTrail(facts: Facts): { name: string; item?: string }[] {
  const build = (crumb: Facts) => {
    const name = crumb.text('name label title text');
    return name ? { name, item: crumb.address('item url href to path link') } : undefined;
  };
  return facts.each('breadcrumbs breadcrumb', 'name', build, /\s+[>›»/]\s+/);
}

export function buildGraph(type: SchemaType, meta: Record<string, unknown>, options: GraphOptions): PageGraph {
  const facts = new Facts(meta);
  const absolute = (address?: string): string | undefined => URL.parse(address ?? '')?.href;
  facts.base = absolute(facts.address('siteUrl baseUrl origin'));
  const url = facts.address(`${PAGE_URL} website`);
  facts.base = absolute(url) ?? facts.base;

  const isArticle = type === 'Article' || type === 'BlogPosting';
  const name = facts.text(isArticle ? `headline title ${NAME}` : `name fullName productName businessName ${NAME}`);
  const description = facts.text(`${DESCRIPTION} bio`);
  const { properties, required, recommended } = pageTypes[type];
  const idOf = (part: string): string => `${url?.split('#')[0] ?? ''}#${part}`;
  const isPage = type === 'WebPage' || type === 'FAQPage';
  const hasWebPage = options.includeWebPage && !isPage;

  const listed = options.includeBreadcrumbs ? givenTrail(facts) : [];
  const trail = options.includeBreadcrumbs && listed.length === 0 && url ? trailOf(url, name) : listed;
  const itemListElement = trail.map((crumb, index) => node('ListItem', { position: index + 1, ...crumb }));
  const breadcrumb = trail.length > 0 ? { '@id': idOf('breadcrumb') } : undefined;

  const main = node(type, {
    '@id': idOf(isPage ? 'webpage' : type.toLowerCase()),
    [isArticle ? 'headline' : 'name']: name,
    description,
    url,
    image: images(facts),
    ...properties(facts),
    breadcrumb: isPage ? breadcrumb : undefined,
    mainEntityOfPage: hasWebPage ? { '@id': idOf('webpage') } : undefined,
  });
  const hasPaths = [url, main.image].flat().some((address) => typeof address === 'string' && !absolute(address));
  return {
    main,
    webPage: hasWebPage ? node('WebPage', { '@id': idOf('webpage'), name, description, url, breadcrumb }) : undefined,
    breadcrumbs: breadcrumb && node('BreadcrumbList', { ...breadcrumb, itemListElement }),
    missing: [
      ...unmet(main, required),
      ...(options.includeBreadcrumbs && !breadcrumb ? ['breadcrumbs'] : []),
      ...listed.slice(0, -1).flatMap(({ item }, index) => (item ? [] : [`breadcrumbs[${index}].url`])),
    ],
    recommended: unmet(main, recommended),
    ignored: facts.ignored(),
    notes: [
      ...(trail === listed || !breadcrumb
        ? []
        : ['The breadcrumbs follow the page’s address. Check that each step is a page, or give breadcrumbs.']),
      ...(hasPaths
        ? ['Some addresses are paths. Give a full url or siteUrl, since search engines want whole addresses.']
        : []),
    ],
  };
}
