import { AppError } from '@/lib/platform/errors';
import { parseInTime } from '@/lib/health/page/parse-in-time';
import { adviceFor } from './code/advice';
import { inherit } from './code/inherit';
import { readNuxtConfig } from './code/nuxt-config';
import { readDocument } from './code/read-document';
import { readNext } from './code/read-next';
import { readVue } from './code/read-vue';
import type { Framework, Signals } from './code/signals';
import { at } from './code/value';
import { pageTypeOf, schemaFor, typeOfName, typeOfSchemas, type PageType } from './page-type';
import { extensionOf, plainLines } from './source-error';
import { ranked, type Suggestion } from './suggestion';

export interface PageAnalysis {
  pageType: PageType;
  framework: Framework;
  /** As nuxtConfig lists them. */
  installedModules: string[];
  hasSeoMeta: boolean;
  hasSchemaOrg: boolean;
  hasOgImage: boolean;
  hasH1: boolean;
  suggestions: Suggestion[];
}

interface SourceFile {
  filePath: string;
  fileContent: string;
}

const WRAPS_PAGES = /(^|[\\/])(_?layouts[\\/].+|layout|_?app|_document)\.\w+$/i;

function readerFor(filePath: string, field: string): (filePath: string, source: string) => Signals {
  const extension = extensionOf(filePath);
  if (extension === 'vue') return readVue;
  if (/^x?html?$/.test(extension)) return readDocument;
  if (/^([jt]sx?|m[jt]s)$/.test(extension)) return readNext;
  throw new AppError(
    'bad_input',
    `${field} must end in .vue, .tsx, .jsx, .ts, .js or .html. For Markdown and MDX, use analyze_content_page.`,
  );
}

function typeByContent({ schemaTypes, head, pageMeta }: Signals): PageType | undefined {
  const hints = [at(pageMeta, 'layout'), head.ogType].filter((hint) => typeof hint === 'string');
  return typeOfSchemas(schemaTypes) ?? hints.map(typeOfName).find(Boolean);
}

function readFile({ filePath, fileContent }: SourceFile, field: string): Signals {
  const read = readerFor(filePath, field);
  return parseInTime(filePath, () => read(filePath, plainLines(fileContent)));
}

/** Checks a Vue, Nuxt, Next.js or HTML file. Neither it, its layouts nor nuxtConfig is ever run. */
export function analyzePage(
  filePath: string,
  fileContent: string,
  nuxtConfig?: string,
  layouts: SourceFile[] = [],
): PageAnalysis {
  const signals = readFile({ filePath, fileContent }, 'filePath');
  const given = nuxtConfig?.trim() ? parseInTime('nuxtConfig', () => readNuxtConfig(plainLines(nuxtConfig))) : null;
  const config = signals.framework === 'nuxt' ? given : null;
  const { head } = signals;
  signals.isOutlet ||= !signals.isWhole && WRAPS_PAGES.test(filePath);
  // nuxt-seo-utils takes a missing title from definePageMeta.
  if (config?.has('seo') && !head.title) signals.set('title', at(signals.pageMeta, 'title'));
  const pageType = pageTypeOf(filePath, typeByContent(signals));
  const shared = inherit(signals, filePath, [
    ...(config ? [{ filePath: 'nuxt.config', signals: config.defaults }] : []),
    ...layouts.map((layout) => ({ ...layout, signals: readFile(layout, 'A layout’s filePath') })),
  ]);
  return {
    pageType,
    framework: signals.framework,
    installedModules: given?.modules ?? [],
    hasSeoMeta: signals.isHeadOpaque || Boolean(head.title ?? head.description ?? head.ogTitle),
    hasSchemaOrg: signals.hasSchema || signals.inheritedSchemas.length > 0,
    hasOgImage: Boolean(head.image),
    hasH1: signals.h1Branches.length > 0,
    suggestions: ranked([...adviceFor(signals, schemaFor(filePath, pageType), config, layouts.length > 0), ...shared]),
  };
}
