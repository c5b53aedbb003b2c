// "Alder, Birch and Cedar", in running text.
import { CASED, listedName, NAME_RUN, type ListedName } from './name-shape';
import { cue, type Prose, type Span } from './prose';

type IsOrdinary = (word: string) => boolean;

const SPACED_NAME = `(?<![${CASED}])${NAME_RUN}|[\\p{sc=Katakana}ー]{3,20}`;
const NAMES = new RegExp(SPACED_NAME, 'gu');
/** Chinese keeps a comma for series alone, so what stands before one is an item. Japanese has no such comma. */
const CHINESE_NAMES = new RegExp(
  `${SPACED_NAME}|\\p{sc=Han}{2,6}(?=、)|(?<=、)\\p{sc=Han}{2,6}?(?=[和或与與及])`,
  'gu',
);

const REMARK = '(?: ?\\([^()\\n]{1,80}\\))?';
const AND =
  'and|or|as well as|und|oder|sowie|et|ou|ainsi que|y|e|o|en|of|och|og|eller|i|oraz|lub|nebo|ja|tai|és|vagy|ve|veya|dan|atau|và|и|или|та|або|και';
const COMMA = cue(`^${REMARK}(?:, | ?/ ?)$`, 'u');
const CONJUNCTION = cue(
  `^${REMARK}(?:,? (?<word>${AND}) | ?、 ?(?:そして|および|または)?| ?(?:や|と|または|および|和|或者?|与|與|以?及) ?|(?:와|과|이?나| 및| 또는) | و ?)$`,
  'u',
);
/** These join names in one language, and are prepositions in another. */
const ONLY_NORDIC = /^(?:en|of)$/;
const ONLY_SLAVIC = /^i$/;

const OPENING_ADVERB = cue(`
  ^(?:however|overall|also|otherwise|still|yes|no|sure|okay|well|first|second|third|last|next|then|now|today|here|there)$
  ^(?:meanwhile|instead|again|thus|hence|therefore|moreover|furthermore|ne\\w+less|nonetheless|likewise|plus|together)$
  ^(?:besides|regardless|though|so|but|and|indeed|anyway|often|sometimes|nowadays|beyond|elsewhere|alternatively)$
  ^(?:ja|nein|kurz|klar|sí|sim|não|oui|non|claro|hoy|hoje|oggi|aujourd'hui|además|también|asimismo|ainsi|enfin|sinon)$
  ^(?:cependant|toutefois|néanmoins|ensuite|porém|contudo|assim|tuttavia|inoltre|infine|\\p{L}{3,}mente?)$
`);
const OPENING_PHRASE = cue(
  `(?:^|[.!?\\n] ?)(?:In|For|On|With|Unlike|Like|En|Em|Au|Pour|Para|Avec|Con|Com|Dans)(?: [\\p{L}']+){1,3}$`,
  'u',
);
const KNOWN_ADVERBS = ['english', 'german', 'romance'];
const MAX_GAP = 100;
/** Names inside a remark in brackets start series of their own, which the outer one must outlast. */
const OPEN_SERIES = 6;

function joinerOf(gap: string, { language }: Prose): 'comma' | 'conjunction' | null {
  if (COMMA.test(gap)) return 'comma';
  const match = CONJUNCTION.exec(gap);
  const word = match?.groups?.word ?? '';
  const isForeign =
    (ONLY_NORDIC.test(word) && language !== 'nordic') || (ONLY_SLAVIC.test(word) && language !== 'slavic');
  return match && !isForeign ? 'conjunction' : null;
}

/** Whatever may be a name, in order. A tracked mention is one whatever it looks like. */
function candidates({ text }: Prose, tracked: Span[]): ListedName[] {
  const pattern = /\p{sc=Hiragana}/u.test(text) ? NAMES : CHINESE_NAMES;
  const found = [...text.matchAll(pattern)].map(({ 0: name, index }) => listedName(name, index));
  const known = tracked.map(({ start, end }) => listedName(text.slice(start, end), start));
  return [...found, ...known].sort((a, b) => a.start - b.start);
}

/** "However, Alder and Birch…" and "In Berlin, Alder and Birch…" begin with something that is not one of the series. */
function isPreamble({ name, start, end }: ListedName, { text, language }: Prose, isOrdinary: IsOrdinary): boolean {
  if (text[end] !== ',') return false;
  const before = text.slice(Math.max(0, start - 24), start);
  if (/\b(?:[Ii]n|[Ff]or|[Oo]n) $/.test(before) || OPENING_PHRASE.test(before + name)) return true;
  if (!/(?:^|[.!?\n]) ?$/.test(before)) return false;
  const isAdverb = OPENING_ADVERB.test(name) || (/ly$/.test(name) && isOrdinary(name.toLowerCase()));
  return isAdverb || (!KNOWN_ADVERBS.includes(language) && !name.includes(' '));
}

export function seriesLists(prose: Prose, tracked: Span[], isOrdinary: IsOrdinary): ListedName[][] {
  const all: { names: ListedName[]; hasConjunction: boolean }[] = [];
  for (const name of candidates(prose, tracked)) {
    const [joined] = all.slice(-OPEN_SERIES).flatMap((series) => {
      const { end } = series.names.at(-1)!;
      const joiner =
        end < name.start && name.start - end < MAX_GAP && joinerOf(prose.text.slice(end, name.start), prose);
      // "On iOS and Android, Alder is…": a comma after the last item begins something else.
      return joiner && !(series.hasConjunction && joiner === 'comma') ? { series, joiner } : [];
    });
    if (joined) {
      joined.series.names.push(name);
      joined.series.hasConjunction ||= joined.joiner === 'conjunction';
    } else all.push({ names: [name], hasConjunction: false });
  }
  // "Near Berlin, Alder is…" is no series: two names need an "and" or "or".
  return all
    .filter(({ names, hasConjunction }) => hasConjunction || names.length > 2)
    .map(({ names }) => (isPreamble(names[0]!, prose, isOrdinary) ? names.slice(1) : names));
}
