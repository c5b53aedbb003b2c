import type ts from 'typescript';
import { AppError } from '@/lib/platform/errors';
import { evaluator } from './evaluate';
import { exportsOf, importsOf, parseScript } from './script';
import { Signals } from './signals';
import { at, itemsOf, Shape, UNKNOWN, type Value } from './value';

/** The modules that do each job, by the key that configures it. @nuxtjs/seo brings them all. */
const providers = {
  schemaOrg: ['nuxt-schema-org'],
  ogImage: ['nuxt-og-image'],
  seo: ['nuxt-seo-utils', 'nuxt-seo-experiments'],
  sitemap: ['@nuxtjs/sitemap', 'nuxt-simple-sitemap'],
  robots: ['@nuxtjs/robots', 'nuxt-simple-robots'],
};
const BUNDLES = ['@nuxtjs/seo', '@nuxtseo/module', 'nuxt-seo-kit'];

export interface NuxtConfig {
  modules: string[];
  /** Installed, and not switched off. */
  has: (job: keyof typeof providers) => boolean;
  /** What it puts in every page's head. */
  defaults: Signals;
  hasDefaultImage: boolean;
  isClientOnly: boolean;
}

/** People paste the whole file, its object, or only the lines that matter. */
function parseConfig(text: string): ts.SourceFile {
  let fault: AppError | undefined;
  for (const source of [text, `export default ${text}`, `export default {${text}\n}`]) {
    try {
      const file = parseScript(source, 'nuxtConfig', { hasJsx: false });
      const exported = exportsOf(file).get('default');
      if (exported && (source === text || evaluator([])(exported) instanceof Shape)) return file;
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      if (source === text) fault = error;
    }
  }
  throw fault ?? new AppError('bad_input', 'nuxtConfig exports no configuration. Send the text of nuxt.config.ts.');
}

export function readNuxtConfig(text: string): NuxtConfig {
  const file = parseConfig(text);
  const imports = importsOf(file);
  // A module may be imported and listed by its variable.
  const imported = (name: string): Value => {
    const from = imports.get(name)?.module;
    return from && /nuxt/.test(from) && !from.startsWith('.') ? from : UNKNOWN;
  };
  const config = evaluator([], imported)(exportsOf(file).get('default'));
  const listed = [config, at(config, '$production')].flatMap((level) =>
    ['modules', 'buildModules'].flatMap((key) => itemsOf(at(level, key))),
  );
  const modules = [
    ...new Set(listed.map((entry) => itemsOf(entry)[0]).filter((name) => typeof name === 'string')),
  ].filter(Boolean);
  const installed = [...modules, ...itemsOf(at(config, 'extends'))];
  const defaults = new Signals('nuxt');
  defaults.addHead(at(config, 'app', 'head') ?? at(config, 'head'));
  defaults.addMetadata(at(config, 'app', 'seoMeta') ?? at(config, 'seo', 'meta'));
  return {
    modules,
    defaults,
    has: (job) =>
      [...providers[job], ...BUNDLES].some((name) => installed.includes(name)) &&
      at(config, job) !== false &&
      at(config, job, 'enabled') !== false,
    hasDefaultImage: Boolean(defaults.head.image ?? at(config, 'routeRules', '/**', 'ogImage')),
    isClientOnly: at(config, 'ssr') === false,
  };
}
