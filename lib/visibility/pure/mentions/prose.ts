import { guessLanguage, type LanguageGroup } from './language';

/** An answer as a reader sees it: without markup, addresses or accents, but with its capitals and lines. */
export interface Prose {
  text: string;
  /** The offsets at which bold, italic, code or a link began or ended. */
  emphasisEdges: Set<number>;
  language: LanguageGroup;
}

export interface Span {
  start: number;
  end: number;
}

// In Indic scripts, Thai and kana a mark makes another letter, so only these scripts lose theirs.
const ACCENTED = /([\p{sc=Latin}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}еЕ])\p{M}+/gu;
const PLAIN = new Map(
  "ß:ss ł:l Ł:L ø:o Ø:O đ:d Đ:D ı:i æ:ae Æ:Ae œ:oe Œ:Oe ’:' ‘:' ʼ:' ‐:-"
    .split(' ')
    .map((pair) => [pair[0]!, pair.slice(2)]),
);
const SPECIAL = new RegExp(`[${[...PLAIN.keys()].join('')}]`, 'g');

/** Without accents, width or trademark signs. Unlike `fold` it keeps capitals, which tell a name from a word. */
export function unaccented(text: string): string {
  return text
    .replace(/[™®©℠¹²³⁰⁴-⁹\u00ad\u200b\u2060\ufeff\u0640]/g, '')
    .normalize('NFKD')
    .replace(ACCENTED, '$1')
    .replace(SPECIAL, (letter) => PLAIN.get(letter)!)
    .normalize('NFC');
}

/** A pattern written with accents, for text that has lost them. Lines are alternatives; `‹` and `›` are word edges. */
export function cue(source: string, flags = 'iu'): RegExp {
  const pattern = unaccented(source.trim().replace(/\s*\n\s*/g, '|'));
  return new RegExp(pattern.replaceAll('‹', '(?<![\\p{L}\\p{N}])').replaceAll('›', '(?![\\p{L}\\p{N}])'), flags);
}

const EDGE = '\ue000';
const ENTITIES: Record<string, string> = {
  amp: '&',
  nbsp: ' ',
  quot: '"',
  apos: "'",
  '#39': "'",
  '#x20': ' ',
  rsquo: "'",
};
const HOST = String.raw`(?:[a-z\d-]{1,63}\.){1,5}[a-z]{2,24}`;
const IS_ADDRESS = new RegExp(`^(?:https?://\\S+|${HOST}(?:/\\S*)?)$`);
const ADDRESS = new RegExp(
  String.raw`(?:(?:https?|HTTPS?)://|(?<![\w.-])(?:(?:www|WWW)\.|${HOST}/|[\w.+-]{1,64}@(?=${HOST})))[!#-'*-;=?-Z_a-z~]*(?<![.,;:!?*_])`,
  'g',
);

const LINK = String.raw`\[[^\][\n]{1,80}\](?:\[\d{1,3}\]|\([^()\s]{1,2000}\))`;
/** "([Daily Home][1])" after a claim, and the line at the foot that gives its address and title. */
const CITATION = new RegExp(
  String.raw`(?<=[.!?] ?|[\d)|] ?)\((?:${LINK}(?:, )?){1,20}\)|\((?:\[[^\][\n]{1,80}\]\[\d{1,3}\](?:, )?){1,20}\)`,
  'g',
);
const FOOTNOTE = /^ {0,3}\[(?:\^[^\]\n]{1,40}\]:|[^\]\n]{1,40}\]: *<?https?:|\d{1,3}\](?=.{0,300}https?:)).*/gm;
/** Text copied from a page may lose the space between sentences. */
const LOST_SPACE =
  /(?<=(?:[\p{L}\d]{2}|[)%"+])[.?!])(?!(?:AI|IO|NET|COM|Com|JS)\b)(?=\p{Lu}|\d+ ?\p{Lu}|\p{Ll}\p{Lu})(?<!\d\.(?=\d))/gu;

function withoutMarkup(answer: string): string {
  return answer
    .replaceAll(EDGE, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\\([!-/:-@[-`{-~])/g, '$1')
    .replace(FOOTNOTE, '')
    .replace(CITATION, '')
    .replace(/!\[[^\]\n]{0,300}\]\([^)\n]{0,2000}\)/g, ' ')
    .replace(/\[([^\][\n]{0,300})\]\((?:[^()\n]|\([^()\n]{0,200}\)){0,2000}\)/g, (_, label: string) =>
      IS_ADDRESS.test(label) ? ' ' : EDGE + label + EDGE,
    )
    .replace(/\[\^?\d{1,3}\]|【\d[^】\n]{0,80}】/g, '')
    .replace(/<\/?(?:b|strong|i|em|u|a|code|span|mark)(?: [^<>\n]{0,2000})?>/gi, EDGE)
    .replace(/<li>/gi, '\n- ')
    .replace(/<\/?(?:br|p|div|ul|ol|li|h\d|table|tr|td|th)(?: [^<>\n]{0,500})?\/?>/gi, '\n')
    .replace(/&(amp|nbsp|quot|apos|#39|#x20|rsquo);/g, (_, name: string) => ENTITIES[name]!)
    .replace(ADDRESS, ' ')
    .replace(LOST_SPACE, ' ')
    .replace(/^([ \t]{0,12})\* /gm, '$1- ')
    .replace(/[*`]+|~~|(?<![\p{L}\p{N}_])_+|(?<!_)_+(?![\p{L}\p{N}_])/gu, EDGE)
    .replace(/(?<=\S)[ \t]{2,}/g, ' ');
}

export function readProse(answer: string): Prose {
  const emphasisEdges = new Set<number>();
  const [first, ...parts] = unaccented(withoutMarkup(answer)).split(EDGE);
  let text = first!;
  for (const part of parts) {
    emphasisEdges.add(text.length);
    text += part;
  }
  return { text, emphasisEdges, language: guessLanguage(answer) };
}

/** What stands on either side of a name, within its line and within its sentence. */
export interface Surroundings {
  lineBefore: string;
  lineAfter: string;
  before: string;
  /** With the sentence's closing mark. */
  after: string;
}

const REACH = 240;
const SENTENCE_END = /(?<!\b(?:vs|e\.g|i\.e|Dr|Mr|Mrs|Inc|Ltd|Co|St))[.!?]["”)]?(?: |$)|[。؟।]|(?<=[^ -~])[!?]|\|/g;

export function surroundingsOf({ text }: Prose, { start, end }: Span): Surroundings {
  const lineBefore = text
    .slice(Math.max(0, start - REACH), start)
    .split('\n')
    .at(-1)!;
  const lineAfter = text.slice(end, end + REACH).split('\n')[0]!;
  const [stop] = lineAfter.matchAll(SENTENCE_END);
  return {
    lineBefore,
    lineAfter,
    before: lineBefore.split(SENTENCE_END).at(-1)!,
    after: stop ? lineAfter.slice(0, stop.index + 1) : lineAfter,
  };
}
