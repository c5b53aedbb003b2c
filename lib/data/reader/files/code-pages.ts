import iconv from 'iconv-lite';
import { fieldNamed } from '../languages/vocabulary';

const western = ['àâçéèêëîïôùûüœ', 'äöüß', 'áéíñóúü¿¡', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöæøé'];

/** The letters beyond ASCII of each language that a code page serves. The earlier page wins a tie. */
const ALPHABETS: Record<string, string[]> = {
  'windows-1252': western,
  'windows-1250': ['ąćęłńóśźż', 'áäčďéěíľňóôřšťúůýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'],
  'windows-1254': ['çğıİöşü'],
  macintosh: western,
  cp850: western,
  'windows-1251': ['а-яёєіїґ'],
  'euc-kr': ['가-힣'],
  shift_jis: ['ぁ-ヿ一-鿿、。'],
  gb18030: ['一-鿿，。'],
  big5: ['一-鿿，。'],
};
const CODE_PAGES = Object.keys(ALPHABETS);

/** The weight of text that fits a page only as a mix of its languages. */
const MIXED_LANGUAGES = 0.85;
/** Chinese and Japanese bytes are often valid Korean too, but then few of the syllables are everyday ones. */
const COMMON_HANGUL =
  /[가각간갈감강개거건걸검것게겨격견결경계고곡골공과관광교구국군굴권귀규그극근글금급기길김까꽃나날남내냉너네년노녹논농높누뉴느는늘능니다단달담답당대더데도독돈동되된될두드득든들등디따때떡라락란람랑래랜량러런레렌려력련렴령로록론료루류르른를름리린릴림립링마막만많말맛망맞매머먹메며면명모목몰무문물뮤미민및바박반받발밥방배백버번벌범법베벤변별병보복본봉부북분불브블비빌빙사산살삼상새색생샵서석선설성세센셔션소속손송쇼수숙순술쉬스습승시식신실심싱쓰씨아악안않알암압앙애액앱야약양어언얼엄업없었에엔여역연열염엽영예오온올와완왕외요용우운울움워원월웨웹위유육율으은을음응의이익인일임입있자작잔장재쟁저적전절점접정제조족존종좋좌주죽준중즈즘증지직진질집차착찬참창찾채책처천철첨청체초총촬최추축춘출충취츠층치친침카칼캐캠커컨컬컴케코콘콜쿠크큰클키킹타탁탄탈탕태택터테텍텐텔템토통퇴투트특티팅파판패팩퍼페펜편평포폰폴표푸품풍퓨프플피필핑하학한할함합항해했핸행향허험헤헬혁현혈협형혜호혼홈홍화확환활황회획효후휴희히]/g;
const UNLIKELY_KOREAN = 0.8;
const NO_LATIN_WORD = /^[^a-z]{3,}$/i;
const LONE_FOREIGN_LETTER = /[a-z][^\0-\x7f](?![^\0-\x7f])|(?<![^\0-\x7f])[^\0-\x7f][a-z]/i;
const ODD_CASE = /\p{Ll}(?![A-Z])\p{Lu}/u;

export const CELL_BREAK = /[,;\t\r\n"]/;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function best(scores: number[]): { page: string; score: number } {
  const score = Math.max(...scores);
  return { page: CODE_PAGES[scores.indexOf(score)]!, score };
}

/** The code page in which the most column names with accents or other scripts read as known names. */
export function provenByHeader(head: Buffer): string | undefined {
  const knownNames = (page: string): number =>
    iconv
      .decode(head.subarray(0, 2000), page)
      .split(CELL_BREAK)
      .filter((cell) => /(?![a-z])\p{L}/iu.test(cell) && fieldNamed(cell)).length;
  const { page, score } = best(CODE_PAGES.map(knownNames));
  return score > 0 ? page : undefined;
}

/** The share of the characters beyond ASCII that belong to one language, and stand in words as its letters would. */
function plausibility(bytes: Buffer, page: string): number {
  const text = iconv.decode(bytes, page).replace(/[‘’“”–—…€£°©®™«»\u00a0]/g, ' ');
  const alphabets = ALPHABETS[page]!;
  const misfit = /\p{Script=Latin}/u.test(alphabets[0]!) ? NO_LATIN_WORD : LONE_FOREIGN_LETTER;
  const fitting = text
    .split(/[\s/-]/)
    .filter((word) => !misfit.test(word) && !ODD_CASE.test(word))
    .join(' ');
  const inAlphabet = (letters: string): number => count(fitting, new RegExp(`(?![a-zA-Z])[${letters}]`, 'gi'));
  const letters = Math.max(...alphabets.map(inAlphabet), MIXED_LANGUAGES * inAlphabet(alphabets.join('')));
  const isUnlikely = page === 'euc-kr' && count(text, COMMON_HANGUL) < 0.7 * letters;
  return ((isUnlikely ? UNLIKELY_KOREAN : 1) * letters) / Math.max(1, count(text, /[^\0-\x7f]/g));
}

/** A guess from the cells that hold more than ASCII. chardet needs paragraphs, so alphabets judge a few words. */
export async function likeliestCodePage(evidence: Buffer): Promise<string> {
  const asUtf8 = evidence.toString('utf8');
  if (count(asUtf8, /[^\0-\x7f\ufffd]/g) > 2 * count(asUtf8, /\ufffd/g)) return 'utf-8';
  const { analyse } = await import('chardet');
  // It cannot tell the Latin pages apart in text that is mostly English.
  const other = analyse(evidence).find(({ name }) => !/^(?:utf|ascii|iso-8859-[129]$|windows-125[0247])/i.test(name));
  const { page, score } = best(CODE_PAGES.map((candidate) => plausibility(evidence, candidate)));
  const isSure =
    other && evidence.length > 200 && other.confidence >= (score > 0.9 ? 90 : 25) && iconv.encodingExists(other.name);
  if (isSure) return other.name.toLowerCase();
  return score > 0.5 ? page : 'windows-1252';
}
