/** In pixels: the type of a desktop search result, and the room that it has. A description has two lines. */
export const snippetRoom = { title: { size: 20, width: 600 }, description: { size: 14, width: 990 } } as const;

export type SnippetField = keyof typeof snippetRoom;

/** Arial's advances, in thousandths of the type size. What is not here is as wide as a digit, or as a usual capital. */
const advances: [number, string][] = [
  [191, "'"],
  [222, 'ijl‘’ł'],
  [260, '|'],
  [278, ' \u00a0!,./:;I[\\]ft·ı'],
  [333, '()-`r“”{}'],
  [360, '•"*г'],
  [455, '^кзт'],
  [500, 'Jcksvxyzсухэ'],
  [556, 'L'],
  [584, '+<=>~Кдл'],
  [611, 'FTZТßøЗъ'],
  [667, '&жм'],
  [722, 'CDHNRUwИЙПЭыНСЯ®ю'],
  [778, 'GOQОФш'],
  [833, 'MmМфщ'],
  [889, '%æЫ'],
  [944, 'WœШЖЩ'],
  [1000, '—…™Ю@'],
];
const advanceOf = new Map(advances.flatMap(([width, letters]) => [...letters].map((letter) => [letter, width])));

const HALF_WIDTH = /[\uff61-\uffdc]/;
const FULL_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\uffe0-\uffe6\p{Emoji_Presentation}\ufe0f]/u;
/** Joined scripts run narrower than Latin. */
const NARROW_SCRIPT = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;
const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
/** Far more than any result shows. */
const MEASURED = 1000;

export function isFullWidth(character: string): boolean {
  return FULL_WIDTH.test(character) && !HALF_WIDTH.test(character);
}

function widthOf(character: string): number {
  if (isFullWidth(character)) return 1000;
  if (/^\p{Cf}+$/u.test(character)) return 0;
  if (HALF_WIDTH.test(character)) return 500;
  if (NARROW_SCRIPT.test(character)) return 450;
  const letter = character.normalize('NFD')[0]!;
  return advanceOf.get(letter) ?? (/\p{Lu}/u.test(letter) ? 667 : 556);
}

const charactersOf = (text: string): string[] =>
  Array.from(graphemes.segment(text.slice(0, MEASURED)), ({ segment }) => segment);

/** About how many pixels the text takes in a search result. */
export function snippetWidth(field: SnippetField, text: string): number {
  const advance = charactersOf(text).reduce((sum, character) => sum + widthOf(character), 0);
  return Math.round((advance * snippetRoom[field].size) / 1000);
}

/** The text as a result would show it: whole, or cut at a word and ended with an ellipsis. */
export function fitSnippet(field: SnippetField, text: string): { shown: string; isCut: boolean; width: number } {
  const [width, room] = [snippetWidth(field, text), snippetRoom[field]];
  if (width <= room.width) return { shown: text, isCut: false, width };
  let left = (room.width * 1000) / room.size - widthOf('…') - widthOf(' ');
  const kept = charactersOf(text)
    .filter((character) => (left -= widthOf(character)) >= 0)
    .join('');
  const whole = text[kept.length] === ' ' ? kept : kept.replace(/ [\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d]+$/u, '');
  return { shown: `${whole.trimEnd()} …`, isCut: true, width };
}
