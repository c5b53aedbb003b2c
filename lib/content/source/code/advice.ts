import { plural } from '@/lib/analysis/format';
import { lengthFault, lengthRange, type SnippetField } from '@/lib/health/page/lengths';
import { tidy } from '@/lib/health/page/text';
import { lengthSuggestion, ranked, suggest, type Suggestion } from '../suggestion';
import type { NuxtConfig } from './nuxt-config';
import type { Framework, Signals } from './signals';
import { at, UNKNOWN, type Value } from './value';

type Fixes = Record<SnippetField | 'image' | 'canonical' | 'ogTitle', string>;

const tagFixes = (place: string): Fixes => ({
  title: `Add a \`<title>\` to ${place}`,
  description: `Add \`<meta name="description" content="…">\` to ${place}`,
  image: `Add \`<meta property="og:image" content="…">\` to ${place}`,
  canonical: `Add \`<link rel="canonical" href="…">\` to ${place}`,
  ogTitle: `Add og:title and og:description tags to ${place}`,
});

const fixes: Record<Framework, Fixes> = {
  html: tagFixes('the head'),
  'next-pages': tagFixes('`<Head>` from next/head'),
  'next-app': {
    title: 'Export `metadata` or `generateMetadata` with a `title`',
    description: 'Export `metadata` or `generateMetadata` with a `description`',
    image: 'Set `openGraph.images` in the metadata, unless an opengraph-image file or a layout gives one',
    canonical: 'Set `alternates.canonical` in the metadata',
    ogTitle: 'Add `openGraph` to the metadata, unless a layout has it',
  },
  nuxt: {
    title: 'Call `useSeoMeta({ title })`',
    description: 'Call `useSeoMeta({ description })`',
    image: 'Call `useSeoMeta({ ogImage })`, or install nuxt-og-image and call `defineOgImage()`',
    canonical: "Call `useHead({ link: [{ rel: 'canonical', href }] })`, or install nuxt-seo-utils",
    ogTitle: 'Add `ogTitle` and `ogDescription` to `useSeoMeta`',
  },
};

/** nuxt-schema-org writes these, or what is as good, for every page by itself. */
const AUTOMATIC_SCHEMAS = ['WebPage', 'CollectionPage', 'Organization'];

/** What was not seen and may hold what the file lacks, as a sentence. Null where the lack is sure. */
function doubtOf({ isOutlet, isWhole, hasComponents, framework }: Signals, hasLayouts: boolean): string | null {
  if (isOutlet) return 'The route that it shows may do so.';
  if (isWhole) return null;
  if (!hasLayouts) return 'A layout may do so: send the layouts too, to be sure.';
  return hasComponents && framework !== 'next-app' ? 'Its layouts do not either, but a component may.' : null;
}

function schemaAdvice(
  { framework, hasSchema, inheritedSchemas, hasComponents, isOutlet, faults }: Signals,
  doubt: string | null,
  schema: string,
  config: NuxtConfig | null,
): Suggestion | null {
  const [isGeneric, hasModule] = [AUTOMATIC_SCHEMAS.includes(schema), config?.has('schemaOrg')];
  if (isOutlet || inheritedSchemas.some((type) => isGeneric || type === '' || type === schema)) return null;
  if (hasSchema || (isGeneric && hasModule) || faults.some(({ category }) => category === 'schema')) return null;
  if (hasModule)
    return suggest(
      'medium',
      'schema',
      `The page is marked up only as a WebPage, not as a ${schema}.`,
      `Call \`useSchemaOrg\` with a ${schema} node.`,
    );
  const fix =
    framework === 'nuxt'
      ? `Install nuxt-schema-org and call \`useSchemaOrg\` with a node of type ${schema}.`
      : `Add a \`<script type="application/ld+json">\` of type ${schema}.`;
  const unseen = doubt ?? (hasComponents && 'A component may do so.');
  if (unseen) return suggest('medium', 'schema', `This file adds no Schema.org markup. ${unseen}`, fix);
  const issue = `The page has no Schema.org markup${inheritedSchemas.length > 0 ? ` of type ${schema}` : ''}.`;
  return suggest(isGeneric ? 'medium' : 'high', 'schema', issue, fix);
}

/** Measured as it is served: within the title's template, where there is one. */
function lengthAdvice(field: SnippetField, text: string, template: Value, doubt: string | null): Suggestion | null {
  const isWrapped = field === 'title' && Boolean(template);
  const served = isWrapped && typeof template === 'string' ? template.replace('%s', () => text) : text;
  const advice = lengthSuggestion(field, tidy(served));
  const mayGrow = field === 'title' && (isWrapped ? typeof template !== 'string' : doubt !== null);
  return advice && mayGrow && lengthFault(field, tidy(served))?.fault === 'short'
    ? { ...advice, priority: 'low', fix: `A title template may add to it. ${advice.fix}` }
    : advice;
}

function headAdvice(
  { framework, head, isHeadOpaque, isOutlet, pageMeta }: Signals,
  doubt: string | null,
  config: NuxtConfig | null,
): (Suggestion | false | null)[] {
  const fix = fixes[framework];
  const hasUtils = Boolean(config?.has('seo'));
  const snippet = (field: SnippetField): Suggestion | false | null => {
    const value = head[field];
    // A template language's tags are not the text that they stand for.
    if (typeof value === 'string')
      return !/\{[{%]|<[%?]/.test(value) && lengthAdvice(field, value, head.titleTemplate, doubt);
    const note = at(pageMeta, field) ? ' definePageMeta does not put it in the head.' : '';
    if (value || isHeadOpaque) return null;
    const remedy = `${fix[field]}, of ${lengthRange(field)}.${note}`;
    const unseen = field === 'title' && head.titleTemplate === UNKNOWN ? 'A title template may give one.' : doubt;
    return unseen
      ? suggest(isOutlet ? 'low' : 'medium', 'meta', `This file sets no ${field}. ${unseen}`, remedy)
      : suggest('high', 'meta', `The page sets no ${field}.`, remedy);
  };
  const unseen = (['title', 'description', 'image'] as const).filter((field) => !head[field]);
  const isHidden =
    typeof head.robots === 'string' && /\b(noindex|none)\b/i.test(head.robots.replace(/[\w-]+:\s*none/gi, ''));
  const always = [
    snippet('title'),
    snippet('description'),
    isHidden && suggest('medium', 'meta', 'The page is set to noindex.', 'Remove that if it should show in search.'),
  ];
  if (isHeadOpaque) {
    const issue = `Part of the head is built outside this file, so these could not be checked: ${unseen.join(', ')}.`;
    return [
      ...always,
      unseen.length > 0 && suggest('low', 'meta', issue, 'Run a site audit to check the page as it is served.'),
    ];
  }
  if (isOutlet) return always;
  const imageAdvice = config?.has('ogImage')
    ? suggest(
        'low',
        'og-image',
        'nuxt-og-image draws an image only for pages that ask for one.',
        'Call `defineOgImage()` here, unless app.vue or a layout does.',
      )
    : suggest(
        'medium',
        'og-image',
        doubt ? `This file sets no Open Graph image. ${doubt}` : 'The page has no Open Graph image.',
        `${fix.image}.`,
      );
  return [
    ...always,
    !head.image && !config?.hasDefaultImage && imageAdvice,
    !head.canonical &&
      !hasUtils &&
      !isHidden &&
      suggest('low', 'meta', `${doubt ? 'This file' : 'The page'} names no canonical address.`, `${fix.canonical}.`),
    Boolean(head.title) &&
      !head.ogTitle &&
      !hasUtils &&
      suggest('low', 'meta', `${doubt ? 'This file' : 'The page'} has no Open Graph title.`, `${fix.ogTitle}.`),
  ];
}

function bodyAdvice(
  { h1Branches, hasComponents, imagesWithoutAlt }: Signals,
  doubt: string | null,
): (Suggestion | false)[] {
  const together = Math.max(
    0,
    ...[...Map.groupBy(h1Branches, (branch) => branch).values()].map(({ length }) => length),
  );
  return [
    together === 0 &&
      (hasComponents || doubt
        ? suggest('low', 'content', 'This file has no H1.', 'Add one, unless a component or the layout shows it.')
        : suggest('high', 'content', 'The page has no H1.', 'Add one `<h1>` that says what the page is about.')),
    together > 1 &&
      suggest('medium', 'content', `The page has ${together} H1 headings.`, 'Keep one, and make the others H2.'),
    imagesWithoutAlt > 0 &&
      suggest(
        'medium',
        'content',
        `${plural(imagesWithoutAlt, 'image has', 'images have')} no alt text.`,
        'Add `alt`, and leave it empty for decoration.',
      ),
  ];
}

function configAdvice({ has, isClientOnly }: NuxtConfig): (Suggestion | false)[] {
  return [
    isClientOnly &&
      suggest(
        'high',
        'meta',
        'Server rendering is off, so most crawlers see none of the page’s tags.',
        'Remove `ssr: false` from nuxt.config.',
      ),
    !has('sitemap') &&
      suggest('low', 'meta', 'No module writes a sitemap.', 'Install @nuxtjs/sitemap, unless you serve your own.'),
    !has('robots') &&
      suggest('low', 'meta', 'No module writes robots.txt.', 'Install @nuxtjs/robots, unless public/ holds one.'),
  ];
}

/** `schema` is the schema.org type that fits the page. */
export function adviceFor(
  signals: Signals,
  schema: string,
  config: NuxtConfig | null,
  hasLayouts: boolean,
): Suggestion[] {
  const doubt = doubtOf(signals, hasLayouts);
  return ranked([
    ...signals.faults.map(({ category, issue, fix }) => suggest('high', category, issue, fix)),
    schemaAdvice(signals, doubt, schema, config),
    ...headAdvice(signals, doubt, config),
    ...bodyAdvice(signals, doubt),
    ...(config ? configAdvice(config) : []),
  ]);
}
