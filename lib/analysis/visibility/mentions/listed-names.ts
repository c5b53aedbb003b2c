// A brand that is third in a list is third, whether or not the two above it are tracked.
import type { Prose, Span } from './prose';

export interface ListedName extends Span {
  name: string;
}

const NAME = String.raw`(?:\p{Lu}|\p{Ll}\p{Lu}|\d{1,4}\p{L})[\p{L}\p{N}+]{0,40}(?:[.'-][\p{L}\p{N}]{1,40}){0,3}`;
const NAME_RUN = `${NAME}(?: (?:& )?${NAME}){0,3}`;
const ENTRY = /^( *)(#{1,6} |\| ?|[-•+] )?(?:(\d{1,2})[.)、] ?)?[^\p{L}\p{N}\n]{0,6}((?:Best|Top) [^:\n]{1,40}: )?/u;
const LEAD = new RegExp(`^(?:${NAME_RUN}|[\\p{Lo}ー]{2,12}(?= ?(?:[:(|–—-]|$))|[a-z]+\\.[a-z]{2,3}\\b)`, 'u');
const SERIES = new RegExp(
  `(?<![\\p{L}\\p{N}])${NAME_RUN}(?:(?:,? (?:and|or|und|oder|et|ou|y|e) |, |、)${NAME_RUN}){1,12}`,
  'gu',
);
const LABEL =
  /^(?:Pros|Cons|Price|Pricing|Cost|Overview|Summary|Conclusion|Verdict|Notes?|Sources?|Tips?|(?:Key )?Features|Introduction|Recommendations?)$/;

type IsOrdinary = (word: string) => boolean;

/** The names that head the entries of each list, table or run of headings. */
function entryLists({ text, emphasisEdges }: Prose, isOrdinary: IsOrdinary): ListedName[][] {
  const lists: ListedName[][] = [];
  const open = new Map<string, ListedName[]>();
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    const [prefix, indent, marker = '', number] = ENTRY.exec(line)!;
    const shape = `${indent}${marker.trim()}${number ? '1' : ''}`;
    // Prose ends a run of bullets, and a table's rule leaves its header behind.
    if (!indent && marker !== '- ' && !marker.startsWith('|'))
      ['-', '•', '|'].filter((kind) => kind !== shape).forEach((kind) => open.delete(kind));
    if (number === '1' || /^\|[ :]*-/.test(line)) open.delete(shape);
    const name = marker || number ? LEAD.exec(line.slice(prefix.length))?.[0] : undefined;
    if (!name || LABEL.test(name)) continue;

    const [start, end] = [index + prefix.length, index + prefix.length + name.length];
    const standsAlone = emphasisEdges.has(end) || /^ ?(?:[:(|–—-]|$)/.test(line.slice(end - index));
    const isWords = name.split(' ').every((word) => isOrdinary(word.toLowerCase()));
    if (isWords && (!standsAlone || (marker.startsWith('#') && !number && name.includes(' ')))) continue;
    if (!open.has(shape)) lists.push(open.set(shape, []).get(shape)!);
    open.get(shape)!.push({ name, start, end });
  }
  return lists;
}

/** "Alder, Birch and Cedar". A sentence's first word is a name only if it is no ordinary word. */
function seriesLists({ text, language }: Prose, isOrdinary: IsOrdinary): ListedName[][] {
  return [...text.matchAll(SERIES)].flatMap(({ 0: series, index }) => {
    const names = [...series.matchAll(new RegExp(NAME_RUN, 'gu'))].map(({ 0: name, index: at }) => ({
      name,
      start: index + at,
      end: index + at + name.length,
    }));
    const before = text.slice(Math.max(0, index - 8), index);
    const opensSentence =
      /(?:^|[.!?\n]) ?$/.test(before) &&
      names[0]!.name.split(' ').every((word) => isOrdinary(word.toLowerCase()) || language !== 'english');
    // "In Berlin, Alder is…" is no series: two names need an "and" or "or".
    const isAside = !/ (?:and|or|und|oder|et|ou|y|e) |、/.test(series) && names.length < 3;
    const followsPlace = /\b(?:[Ii]n|[Ff]or|[Oo]n) $/.test(before) || /^(?:In|For|On) /.test(series);
    const skipsFirst = (opensSentence || followsPlace) && text[names[0]!.end] === ',';
    return isAside ? [] : [skipsFirst ? names.slice(1) : names];
  });
}

/** The names that stand in a list beside one of the `tracked` mentions, and are not tracked themselves. */
export function namesBeside(prose: Prose, tracked: Span[], isOrdinary: IsOrdinary): ListedName[] {
  const isTracked = ({ start, end }: Span): boolean => tracked.some((span) => span.start < end && start < span.end);
  return [...entryLists(prose, isOrdinary), ...seriesLists(prose, isOrdinary)]
    .filter((list) => list.some(isTracked))
    .flatMap((list) => list.filter((name) => !isTracked(name)));
}
