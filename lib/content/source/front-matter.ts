import { parse as parseToml, TomlError } from 'smol-toml';
import { parseDocument } from 'yaml';
import { sourceError } from './source-error';

export type Fields = Record<string, unknown>;

const OPENING = /^\s*?(---|\+\+\+)[ \t]*(yaml|toml|json)?[ \t]*\n/;
const FIELD = /^\s*["']?[\w.-]+["']?[ \t]*[:=]/;
const lineCount = (text: string): number => text.split('\n').length - 1;

function readYaml(text: string, what: string, linesBefore: number): unknown {
  // Jekyll accepts a repeated key, so such files are in use.
  const document = parseDocument(text, { uniqueKeys: false, merge: true, logLevel: 'error' });
  const [fault] = document.errors;
  if (fault)
    throw sourceError(what, linesBefore + (fault.linePos?.[0].line ?? 1), fault.message.replace(/ at line \d.*/s, ''));
  try {
    return document.toJS();
  } catch (error) {
    throw sourceError(what, undefined, (error as Error).message);
  }
}

function readToml(text: string, what: string, linesBefore: number): unknown {
  try {
    return parseToml(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (error instanceof TomlError) throw sourceError(what, linesBefore + error.line, error.message);
    throw error;
  }
}

/** YAML, TOML or JSON. The body keeps its line numbers, so that its errors name the file's own. */
export function splitFrontMatter(source: string, filePath: string): { fields: Fields; body: string } {
  const what = `The front matter of ${filePath}`;
  const split = (fields: unknown, end: number): { fields: Fields; body: string } => ({
    fields: (fields ?? {}) as Fields,
    body: '\n'.repeat(lineCount(source.slice(0, end))) + source.slice(end),
  });
  const json = /^\{\n\s*"[^]*?\n\}/.exec(source)?.[0];
  if (json) return split(readYaml(json, what, 0), json.length);

  const opening = OPENING.exec(source);
  if (!opening) return split({}, 0);
  const [{ length: start }, fence, language] = opening;
  const rest = source.slice(start);
  const closing = (fence === '+++' ? /^\+\+\+[ \t]*$/m : /^(-{3,}|\.\.\.)[ \t]*$/m).exec(rest);
  if (!closing && FIELD.test(rest)) throw sourceError(what, 1, `its opening ${fence} is never closed`);
  if (!closing) return split({}, 0);
  const read = fence === '+++' || language === 'toml' ? readToml : readYaml;
  const fields = read(rest.slice(0, closing.index), what, lineCount(opening[0]));
  // Prose between two rules is no front matter.
  if (fields !== null && (typeof fields !== 'object' || Array.isArray(fields))) return split({}, 0);
  return split(fields, start + closing.index + closing[0].length);
}

/** The names that site generators use, in lower case and without dashes and underscores. The most specific comes first. */
const names = {
  title: ['seotitle', 'metatitle', 'title'],
  description: ['seodescription', 'metadescription', 'description', 'summary', 'excerpt'],
  image: [
    'ogimage',
    'image',
    'images',
    'img',
    'cover',
    'coverimage',
    'featuredimage',
    'featureimage',
    'heroimage',
    'headerimage',
    'socialimage',
    'thumbnail',
    'banner',
  ],
  date: [
    'date',
    'pubdate',
    'pubdatetime',
    'publishdate',
    'publisheddate',
    'publishedat',
    'publishedon',
    'datepublished',
    'publishedtime',
    'published',
    'createdat',
    'created',
  ],
  author: ['author', 'authors', 'authorname', 'byline'],
  layout: ['layout', 'type', 'template'],
};
const NESTS = ['seo', 'meta', 'head', 'params', 'extra', 'opengraph', 'og', 'header', 'taxonomies'];

function isFilled(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() !== '';
  if (value && typeof value === 'object') return value instanceof Date || Object.values(value).some(Boolean);
  return typeof value === 'number';
}

/** A fact under any of its usual names, at the top or in a nest such as `seo`. Blank counts as absent. */
export function findField(fields: Fields, fact: keyof typeof names): unknown {
  const byName = (object: unknown): Map<string, unknown> =>
    new Map(Object.entries(object ?? {}).map(([name, value]) => [name.toLowerCase().replace(/[-_:]/g, ''), value]));
  const top = byName(fields);
  const [seo, ...others] = NESTS.map((nest) => byName(typeof top.get(nest) === 'object' ? top.get(nest) : null));
  return [seo!, top, ...others].flatMap((level) => names[fact].map((name) => level.get(name))).find(isFilled);
}
