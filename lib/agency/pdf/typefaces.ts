import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { create, type Font } from 'fontkit';
import subsetFont from 'subset-font';

export interface Typeface {
  regular: Font;
  bold: Font;
}

const scripts = `arabic hebrew thai devanagari bengali tamil telugu gujarati gurmukhi kannada malayalam oriya sinhala
  khmer lao myanmar georgian armenian ethiopic`.split(/\s+/);

// Reached at run time, so that the bundler does not try to take the font packages in.
const { resolve } = process.getBuiltinModule('node:module').createRequire(import.meta.url);

/** In order of preference. Chinese, Japanese and Korean draw the same characters differently. */
function familiesFor(text: string): string[] {
  const han = /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text) ? 'jp' : /\p{sc=Hangul}/u.test(text) ? 'kr' : 'sc';
  const noto = [...scripts, ...new Set([han, 'sc', 'tc', 'jp', 'kr'])].map((script) => `noto-sans-${script}`);
  // Noto builds Arabic letters from shared strokes and dots, which readers then copy as the wrong letters.
  return ['inter', 'vazirmatn', ...noto, 'noto-emoji'];
}

/** Fontsource cuts a family into files by character range. Gives those that may hold any of the characters. */
async function filesFor(family: string, codePoints: number[]): Promise<string[]> {
  const index = resolve(`@fontsource-variable/${family}/unicode.json`);
  const ranges = JSON.parse(await readFile(index, 'utf8')) as Record<string, string>;
  const covers = (range: string): boolean => {
    const [first = 0, last = first] = range.match(/[\da-f]+/gi)!.map((hex) => parseInt(hex, 16));
    return codePoints.some((codePoint) => codePoint >= first && codePoint <= last);
  };
  return Object.entries(ranges)
    .filter(([part, list]) => (family === 'inter' || !part.startsWith('latin')) && list.split(',').some(covers))
    .map(([part]) => path.join(path.dirname(index), `files/${family}-${part.replace(/\[|]/g, '')}-wght-normal.woff2`))
    .reverse();
}

// At most two entries for each font file, of some 60 kB each.
const instances = new Map<string, Buffer>();

/** A PDF cannot hold a variable font, so each weight becomes a font of its own. */
async function instanceOf(file: string, weight: number): Promise<Font> {
  const key = `${file} ${weight}`;
  if (!instances.has(key)) {
    const options = { targetFormat: 'truetype', keepAllGlyphs: true, variationAxes: { wght: weight } } as const;
    instances.set(key, await subsetFont(await readFile(file), '', options));
  }
  return create(instances.get(key)!) as Font;
}

/** Coarse, but it has every character of Unicode's basic plane. */
async function lastResort(codePoints: number[]): Promise<Typeface> {
  const file = await readFile(resolve('@fontsource/unifont/files/unifont-latin-400-normal.woff2'));
  const font = create(
    await subsetFont(file, String.fromCodePoint(...codePoints), { targetFormat: 'truetype' }),
  ) as Font;
  return { regular: font, bold: font };
}

/** A typeface for each character of the text. One that no font has is left out. */
export async function typefacesFor(text: string): Promise<Map<number, Typeface>> {
  const chosen = new Map<number, Typeface>();
  let missing = [...new Set(text.replace(/\p{DI}/gu, ''))].map((character) => character.codePointAt(0)!);
  const offer = (face: Typeface): void => {
    for (const codePoint of missing) if (face.regular.hasGlyphForCodePoint(codePoint)) chosen.set(codePoint, face);
    missing = missing.filter((codePoint) => !chosen.has(codePoint));
  };
  for (const family of familiesFor(text)) {
    if (missing.length === 0) break;
    for (const file of await filesFor(family, missing))
      offer({ regular: await instanceOf(file, 400), bold: await instanceOf(file, 600) });
  }
  if (missing.length > 0) offer(await lastResort(missing));
  return chosen;
}
