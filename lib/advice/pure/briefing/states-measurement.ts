// Code words every measurement. Claude's passages are not checked for truth, only for holding no measurement at all.

const MEASURES =
  'clicks?|impressions?|sessions?|(?:page ?)?views|visits|visitors|users|traffic|ctr|click-through|positions?|rank(?:s|ed|ings?)?|revenue|sales|orders|conversions?|key events?|bounces?|referrals?|citations?|mentions|searches|demand';
const MEASURE = new RegExp(`\\b(?:${MEASURES})\\b`, 'i');
const MOVED =
  /\b(?:fell|fallen|rose|risen|grew|grown|sank|slid|(?:dropp|slipp|dipp|climb|jump|gain|plummet|recover|worsen)ed|(?:increas|decreas|declin|improv|surg|collaps|plung)ed|lost|held|did not (?:rise|fall|grow|drop)|(?:is|are|was|were|went) (?:\w+ )?(?:up|down|flat|steady|higher|lower|falling|rising|growing|dropping|losing|gaining))\b/i;
const SHARE_IN_WORDS =
  /\b(?:half|twice|thrice|double|triple|(?:a|one|two|three)[ -](?:third|quarter|fifth|tenth)s?(?!-party)|hundreds?|thousands?|millions?|dozens?)\b/i;
const ALWAYS_MEASURED =
  /[%％‰]|\b(?:per ?cent(?:age points?)?|halv(?:ed|ing)|(?:doubl|tripl|trebl|quadrupl)ed(?! down)|(?:two|three|four|five|ten)fold)\b/i;
const SPELLED =
  'no|zero|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|[a-z]{3,5}teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty';
const COUNTED = new RegExp(
  `(?:\\b(?:${SPELLED})|\\d) (?:(?:more|fewer|extra|new|lost|organic|monthly|daily) )?(?:${MEASURES}|places|spots)\\b|\\b(?:position|rank(?:s|ed)?(?: at)?) (?:#?\\d|(?:${SPELLED}|one|first|second|third)\\b)`,
  'i',
);
/** No data of ours can show one. */
const PENALTY = /\bpenali[sz]ed\b|\b(?:hit by|because of|due to) an? (?:\w+ )?penalty\b/i;

/** Numbers that measure nothing: trade terms, status codes, years, and how many of something to write. */
const ORDINARY = new RegExp(
  [
    '\\b(?:GA4|P[012]|H[1-6]|B2[BC]|[345]xx|Q[1-4])\\b',
    '\\b(?:30[1278]|40[134]|410|50[03])s?\\b(?![.,]\\d)',
    '\\b20[1-4]\\d\\b(?![.,]\\d)',
    '(?<![\\d.,])\\d{1,4}(?:(?:[–-]| to | or )\\d{1,4})?[ -](?:[a-z]+ )?(?:section|heading|paragraph|sentence|word|character|link|question|example|photo|image|step|page|post|article|guide|product|item|day|week|month)s?\\b',
  ].join('|'),
  'gi',
);
const NUMBER = /[\p{L}\p{Sc}]*\p{N}+(?:[.,]\p{N}+)*[\p{L}%]*/gu;
const ADDRESS = /\b(?:https?:\/\/|www\.)\S+/gi;

const fold = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');

export interface Quotable {
  /** Addresses, queries, names and dates, which may be repeated whole. */
  names: string[];
  /** Titles of findings and the pages' own text. A number may be taken from there with the word beside it. */
  prose: string;
}

/** Blanks out each number that stands in the source beside the same word, as in "iPhone 13" or "top 5". */
function withoutQuotedNumbers(text: string, source: string): string {
  return text.replace(NUMBER, (number, at: number) => {
    const [before] = /\p{L}{3,}[ -]?$/u.exec(text.slice(0, at)) ?? [];
    const [after] = /^[ -]?\p{L}{3,}/u.exec(text.slice(at + number.length)) ?? [];
    const stands = (pair: string): boolean =>
      source
        .split(pair)
        .some((part, index, parts) => index > 0 && !/^[.,]?\d/.test(part) && !/\d[.,]?$/.test(parts[index - 1]!));
    return (before && stands(before + number)) || (after && stands(number + after)) ? '_' : number;
  });
}

/**
 * Whether a passage gives a figure, or says which way a measure went. `isPageCopy` is text proposed for a page, in
 * which a plain whole number ("7 ways to pitch a tent") is no claim about traffic.
 */
export function statesMeasurement(passage: string, { names, prose }: Quotable, isPageCopy = false): boolean {
  const quoted = names.map(fold).filter((one) => /[\p{L}/]/u.test(one) && /[\p{N}%/]/u.test(one));
  const text = quoted
    .sort((a, b) => b.length - a.length)
    .reduce((rest, one) => rest.replaceAll(one, '_'), fold(passage));
  const hasClaim = text
    .split(/[.!?;] /)
    .some((sentence) => MEASURE.test(sentence) && (MOVED.test(sentence) || SHARE_IN_WORDS.test(sentence)));
  if (hasClaim || COUNTED.test(text) || PENALTY.test(text)) return true;
  const rest = withoutQuotedNumbers(text, fold([prose, ...names].join('\n'))).replace(ORDINARY, '_');
  if (ALWAYS_MEASURED.test(rest)) return true;
  return isPageCopy && !MEASURE.test(rest) ? /\p{N}[.,]\p{N}|\p{Sc} ?\p{N}/u.test(rest) : /\p{N}/u.test(rest);
}

/** A page's text is the open web's, and must not be able to plant a link in the briefing. */
export function leadsElsewhere(passage: string, siteHost: string): boolean {
  return (passage.match(ADDRESS) ?? []).some((address) => {
    const host = URL.parse(address.includes('://') ? address : `https://${address}`)?.hostname.replace(/[.,;:]$/, '');
    return host !== siteHost && !host?.endsWith(`.${siteHost}`);
  });
}
