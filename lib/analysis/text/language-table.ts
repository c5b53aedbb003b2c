import * as lists from 'stopword';

export interface LanguageFacts {
  stopWords: string[];
  /** The Snowball algorithm's name. */
  stemmer?: string;
  negations?: string;
  directions?: string;
}

const facts = (stopWords: string[], stemmer?: string, negations?: string, directions?: string): LanguageFacts => ({
  stopWords,
  stemmer,
  negations,
  directions,
});

// The library's English list drops words that change a search: "how", "can", "up", "before", "it", "well".
const english =
  'a an and any are as at be been by did do does for from had has have i in into is my of on or our that the their these this those to was were with your';

export const languageTable: Record<string, LanguageFacts> = {
  en: facts(
    english.split(' '),
    'english',
    'no not non never without cannot cant dont doesnt didnt wont isnt',
    'to into',
  ),
  ar: facts(lists.ara, 'arabic', 'لا ليس بدون غير لم لن', 'الى'),
  bg: facts(lists.bul, undefined, 'не без', 'в към до'),
  bn: facts(lists.ben, undefined, 'না নয় ছাড়া', 'থেকে'),
  ca: facts(lists.cat, 'catalan', 'no sense', 'a'),
  cs: facts(lists.ces, 'czech', 'ne není bez', 'do na'),
  da: facts(lists.dan, 'danish', 'ikke uden ingen', 'til'),
  de: facts(lists.deu, 'german', 'nicht ohne kein keine keinen nie', 'in zu nach auf'),
  el: facts(lists.ell, undefined, 'δεν μη μην χωρίς όχι', 'σε προς'),
  es: facts(lists.spa, 'spanish', 'no sin nunca', 'a al en'),
  et: facts(lists.est, undefined, 'ei mitte ilma'),
  eu: facts(lists.eus, 'basque', 'ez gabe'),
  fa: facts(lists.fas, undefined, 'نه بدون نیست', 'به'),
  fi: facts(lists.fin, 'finnish', 'ei ilman'),
  fr: facts(lists.fra, 'french', 'pas sans non jamais', 'en vers à'),
  ga: facts(lists.gle, 'irish', 'ní gan', 'go'),
  he: facts(lists.heb, undefined, 'לא ללא בלי אין', 'אל ל'),
  hi: facts(lists.hin, undefined, 'नहीं बिना न', 'से'),
  hr: facts(lists.hrv, undefined, 'ne nije bez', 'u na'),
  hu: facts(lists.hun, 'hungarian', 'nem nélkül'),
  hy: facts(lists.hye, 'armenian', 'ոչ առանց'),
  id: facts(lists.ind, undefined, 'tidak tanpa bukan belum', 'ke'),
  it: facts(lists.ita, 'italian', 'non senza', 'in a'),
  ja: facts(lists.jpn, undefined, 'ない なし 無し ません', 'から を'),
  ko: facts(lists.kor, undefined, '안 못 없이 없는'),
  lt: facts(lists.lit, undefined, 'ne be', 'į'),
  lv: facts(lists.lav, undefined, 'ne nav bez', 'uz'),
  nl: facts(lists.nld, 'dutch', 'niet geen zonder', 'naar'),
  no: facts(lists.nob, 'norwegian', 'ikke uten ingen', 'til'),
  pl: facts(lists.pol, undefined, 'nie bez', 'na do'),
  pt: facts([...lists.por, ...lists.porBr], 'portuguese', 'não sem nunca', 'para em'),
  ro: facts(lists.ron, 'romanian', 'nu fără', 'în'),
  ru: facts(lists.rus, 'russian', 'не нет без', 'в на'),
  sk: facts(lists.slk, undefined, 'nie bez', 'do na'),
  sl: facts(lists.slv, 'slovene', 'ne ni brez', 'v'),
  sv: facts(lists.swe, 'swedish', 'inte utan ej', 'till'),
  sw: facts(lists.swa, undefined, 'bila si'),
  ta: facts([], 'tamil', 'இல்லை இல்லாமல்'),
  th: facts(lists.tha, undefined, 'ไม่', 'เป็น ไป'),
  tl: facts(lists.tgl, undefined, 'hindi walang', 'sa'),
  tr: facts(lists.tur, 'turkish', 'değil yok olmadan', 'den dan ten tan'),
  uk: facts(lists.ukr, undefined, 'не ні без', 'в у на'),
  // Without their accents, Vietnamese stop words are also ordinary words.
  vi: facts(['của', 'và', 'là', 'các', 'những', 'cho', 'với'], undefined, 'không chưa', 'sang'),
  zh: facts(lists.zho, undefined, '不 无 無 没有 沒有 不能 无法', '转 轉 到'),
};
