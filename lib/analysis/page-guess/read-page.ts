import { runsOf, type Grams } from './grams';

export interface PageText {
  /** The grams of its heading and its whole path. */
  all: Int32Array;
  /** Those of its heading and the last part of its path, which set it apart from its section. */
  own: Int32Array;
  depth: number;
}

const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

/** Searchers write "seo" for `search-engine-optimization`. */
function initialsOf(folder: string): string {
  const words = runsOf(folder);
  return words.length === 3 ? words.map((word) => word[0]).join('') : '';
}

/** And "australia" for `/lawyers/au`. A code that leads the path is a locale, and no subject. */
function spellOut(folder: string, depth: number): string {
  const country = depth > 0 && /^[a-z]{2}$/.test(folder) && regions.of(folder.toUpperCase());
  return country ? `${folder} ${country}` : folder;
}

export function readPage({ url, heading }: { url: string; heading?: string | null }, grams: Grams): PageText {
  const [host, ...path] = url
    .replace(/\.[a-z]{2,5}\/?$/, '')
    .split('/')
    .filter(Boolean);
  const folders = path.map(spellOut);
  // What follows a bar or a dash in a title is the site's name.
  const own = grams.of(`${heading?.split(/ [|–—-] /)[0] ?? ''} ${folders.at(-1) ?? host}`);
  const all = new Set([...own, ...grams.of(folders.join(' ')), ...grams.of(path.map(initialsOf).join(' '))]);
  return { all: new Int32Array(all), own, depth: path.length };
}
