// A brand that is third in a list is third, whether or not the two above it are tracked.
import { FOR_PURPOSE_NEXT } from './name-cues';
import { seriesLists } from './name-series';
import { listedName, NAME_RUN, type ListedName } from './name-shape';
import type { Prose, Span } from './prose';

const ENTRY = /^( *)(#{1,6} |[-•+] )?(?:(\d{1,2})[.)、] ?)?[^\p{L}\p{N}\n]{0,6}((?:Best|Top) [^:\n]{1,40}: )?/u;
const ALONE = ' ?(?:[:(|–—-]|$)';
const LEAD = new RegExp(`^(?:${NAME_RUN}|(?:[\\p{Lo}ー]{2,12}|[a-z]{3,20})(?=${ALONE}))`, 'u');
const IS_ALONE = new RegExp(`^(?:${ALONE}| ?\\n)`);
const TABLE_RULE = /^ *\|[ :]*-[ :|-]*$/;
const LABEL =
  /^(?:Pros|Cons|Price|Pricing|Cost|Overview|Summary|Description|Conclusion|Verdict|Notes?|Sources?|Tips?|(?:Key )?Features|Introduction|Recommendations?)$/;

/** More than any real answer lists, and a bound on the work of comparing them. */
const MAX_NAMES = 500;

type IsOrdinary = (word: string) => boolean;

interface List {
  /** The indent and marker that its entries share. */
  shape: string;
  names: ListedName[];
}

const isWords = (name: string, isOrdinary: IsOrdinary): boolean =>
  name.split(' ').every((word) => isOrdinary(word.toLowerCase()));

const standsAlone = ({ end }: Span, { text, emphasisEdges }: Prose): boolean =>
  emphasisEdges.has(end) || IS_ALONE.test(text.slice(end, end + 3));

/** The name that opens an entry or a cell, whose text begins at `start`. Ordinary words must stand by themselves. */
function leadOf(entry: string, start: number, prose: Prose, isOrdinary: IsOrdinary): ListedName | null {
  const name = LEAD.exec(entry)?.[0];
  if (!name || LABEL.test(name)) return null;
  if (/^[a-z]+$/.test(name) && (isOrdinary(name) || prose.language !== 'english')) return null;
  const lead = listedName(name, start);
  const isName =
    standsAlone(lead, prose) || !isWords(name, isOrdinary) || FOR_PURPOSE_NEXT.test(entry.slice(name.length));
  return isName ? lead : null;
}

/** The names that head the entries of each list or run of headings. */
function entryLists(prose: Prose, isOrdinary: IsOrdinary): List[] {
  const lists: List[] = [];
  const open = new Map<string, List>();
  for (const { 0: line, index } of prose.text.matchAll(/.+/g)) {
    const [prefix, indent, marker = '', number] = ENTRY.exec(line)!;
    const shape = `${indent}${marker.trim()}${number ? '1' : ''}`;
    // Prose ends a run of bullets.
    if (!indent && marker !== '- ') ['-', '•'].filter((kind) => kind !== shape).forEach((kind) => open.delete(kind));
    if (number === '1') open.delete(shape);
    const lead = (marker || number) && leadOf(line.slice(prefix.length), index + prefix.length, prose, isOrdinary);
    if (!lead) continue;
    if (marker.startsWith('#') && !number && lead.name.includes(' ') && isWords(lead.name, isOrdinary)) continue;
    if (!open.has(shape)) lists.push(open.set(shape, { shape, names: [] }).get(shape)!);
    open.get(shape)!.names.push(lead);
  }
  return lists;
}

/** Each column of each table, and its header where the brands stand side by side. */
function tableLists(prose: Prose, isOrdinary: IsOrdinary): ListedName[][] {
  return [...prose.text.matchAll(/(?:^ *\|.*\n?)+/gm)].flatMap(({ 0: table, index: tableStart }) => {
    const lines = [...table.matchAll(/.+/g)];
    const rows = lines.map(({ 0: line, index: lineStart }) =>
      [...line.matchAll(/(\| *(?:\d{1,2}[.)] )?[^\p{L}\p{N}|]{0,6})([^|]*)/gu)].map((cell) =>
        leadOf(cell[2]!, tableStart + lineStart + cell.index + cell[1]!.length, prose, isOrdinary),
      ),
    );
    const rule = lines.findIndex(([line]) => TABLE_RULE.test(line));
    const header = rows[rule - 1]?.slice(1) ?? [];
    const columns = Map.groupBy(
      rows.slice(rule + 1).flatMap((row) => [...row.entries()]),
      ([column]) => column,
    );
    const bodies = [...columns.values()].map((cells) => cells.flatMap(([, lead]) => lead ?? []));
    return [header.flatMap((lead) => (lead && /^ ?\|/.test(prose.text.slice(lead.end)) ? lead : [])), ...bodies];
  });
}

/** "Try Zoho", "Zoho" and "Zoho Books" are one name, at its first place. */
function distinct(names: ListedName[]): ListedName[] {
  const kept = new Map<string, ListedName>();
  for (const listed of names.toSorted((a, b) => a.start - b.start).slice(0, MAX_NAMES)) {
    const words = ` ${listed.name.toLowerCase()} `;
    if (!kept.keys().some((other) => other.includes(words) || words.includes(other))) kept.set(words, listed);
  }
  return [...kept.values()];
}

/** The names that stand in a list beside one of the `tracked` mentions, and are not tracked themselves. */
export function namesBeside(prose: Prose, tracked: Span[], isOrdinary: IsOrdinary): ListedName[] {
  const isTracked = ({ start, end }: Span): boolean => tracked.some((span) => span.start < end && start < span.end);
  const entries = entryLists(prose, isOrdinary);
  const trackedShapes = new Set(entries.filter(({ names }) => names.some(isTracked)).map(({ shape }) => shape));
  // One list may be split under headings such as "Budget" and "Premium". Coined names tell it from a list of criteria.
  const isCoined = (listed: ListedName): boolean =>
    /\p{Ll}/u.test(listed.name) && !isWords(listed.name, isOrdinary) && standsAlone(listed, prose);
  const continues = ({ shape, names }: List): boolean =>
    prose.language === 'english' && trackedShapes.has(shape) && 2 * names.filter(isCoined).length >= names.length;
  const lists = [
    ...entries.filter((list) => list.names.some(isTracked) || continues(list)).map(({ names }) => names),
    ...[...tableLists(prose, isOrdinary), ...seriesLists(prose, tracked, isOrdinary)].filter((names) =>
      names.some(isTracked),
    ),
  ];
  return distinct(lists.flat().filter((name) => !isTracked(name)));
}
