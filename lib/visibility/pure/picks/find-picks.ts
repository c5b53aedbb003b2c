// What an answer puts forward, in order, whether or not it is tracked.
import { NAME_RUN } from '../mentions/name-shape';
import type { Span } from '../mentions/prose';
import { headOf, namesOf, type Context, type Name } from './entry-names';
import { ADVICE, AWARD, ELSEWHERE, MORE_PICKS, OTHERS, PRAISE, RECAP } from './list-cues';
import { outlineOf, type Entry } from './outline';

export interface Pick extends Span {
  position: number;
}

export interface Structure {
  picks: Pick[];
  /** Labels such as "Noise Level:", and the headings of sections and columns. */
  labels: Span[];
}

interface Node extends Entry {
  head: string;
  names: Name[];
  /** What it stands under, nearest first. */
  above: Node[];
}

/** Of a list's names, the share that must be sure for the others to be taken as names too. */
const MIN_SURE = 0.4;
const LONGEST_HEADING = 70;
const NAME_IN_SENTENCE = new RegExp(`(?<=\\p{Ll},? )${NAME_RUN}`, 'gu');

function nodesOf(context: Context): Node[] {
  let open: Node[] = [];
  return outlineOf(context.prose).map((entry) => {
    const above = open.filter(({ level }) => level < entry.level);
    const node = { ...entry, head: headOf(context.prose, entry), names: namesOf(entry, context), above };
    open = [node, ...above];
    return node;
  });
}

const isSure = ({ names }: Node): boolean => names.some((name) => name.isSure);

const isUnder = ({ above }: Node, heading: RegExp): boolean =>
  above.some(
    ({ head, level }) => level > 1 && head.length < LONGEST_HEADING && heading.test(head) && !PRAISE.test(head),
  );

/** "## Ultrabooks" above a numbered list of them is no pick itself. */
function isCategory(node: Node, nodes: Node[]): boolean {
  const listed = nodes.filter(
    (other) => other.above.includes(node) && isSure(other) && (other.number !== null || other.kind === 'heading'),
  );
  return node.number === null && listed.length > 1;
}

/** The entries of one list that are picks: none, or nearly all. */
function picksAmong(list: Node[], { tracked }: Context, chosen: Node[]): Node[] {
  const named = list.filter(({ names }) => names.length > 0);
  const { kind, number, above } = list[0]!;
  // Headings and bold lines of every purpose share a level, while a list's items are of one kind.
  const isMixed = number === null && !['item', 'cell'].includes(kind);
  if (isMixed ? named.length < (kind === 'label' ? list.length / 2 : 2) : 2 * named.length <= list.length) return [];
  const hasTracked = named.some(({ names }) => names.some((name) => tracked.some(({ start }) => start === name.start)));
  const alike = chosen.filter(({ level }) => level === list[0]!.level).map(({ start }) => start - list[0]!.start);
  const isAmongPicks = alike.some((offset) => offset < 0) && alike.some((offset) => offset > 0);
  const isAnnounced = MORE_PICKS.test(above[0]?.head ?? '') && (chosen.length > 0 || named.some(isSure));
  const goesOn = named.length === list.length && (isAmongPicks || isAnnounced);
  const awarded = named.filter((node) => node.names[0]!.start > node.start && AWARD.test(node.head));
  const sure = new Set([...named.filter(isSure), ...(awarded.length > 1 ? awarded : [])]);
  if (!hasTracked && !goesOn && sure.size < MIN_SURE * named.length) return [];
  if (number !== null) return list;
  // Beside picks that have an award, a heading in plain words opens a section of another kind.
  const isPlain = (node: Node): boolean => kind === 'heading' && 2 * awarded.length > named.length && !sure.has(node);
  return named.filter((node) => node.kind !== 'intro' && !isPlain(node));
}

function chooseNodes(nodes: Node[], context: Context): Node[] {
  const chosen = new Set<Node>();
  const isFirst = (node: Node): boolean => !chosen.values().some(({ start }) => start < node.start);
  const lists = [...Map.groupBy(nodes, ({ list }) => list).values()].sort((a, b) => a[0]!.level - b[0]!.level);
  // Twice, since a list of plain words is known by the picks on either side of it.
  for (const list of [...lists, ...lists]) {
    if (list.some((node) => chosen.has(node))) continue;
    const free = list.filter(
      (node) =>
        !node.above.some((parent) => chosen.has(parent)) &&
        !isUnder(node, ADVICE) &&
        !isUnder(node, ELSEWHERE) &&
        !isCategory(node, nodes) &&
        // A table or a summary after the picks only repeats them.
        (node.kind === 'cell' ? isFirst(list.at(-1)!) : !isUnder(node, RECAP) || isFirst(node)),
    );
    if (free.length === 0 || (free[0]!.kind === 'cell' && free.length < 2)) continue;
    for (const node of picksAmong(free, context, [...chosen])) chosen.add(node);
  }
  return [...chosen].sort((a, b) => a.start - b.start);
}

/** "The Alder Pro stands out. Other options: …" makes its first pick in a sentence. */
function pickBefore(first: Node, { prose }: Context): Span[] {
  const heading = first.above.find(({ head }) => OTHERS.test(head));
  const [name] = prose.text.slice(0, heading?.start ?? 0).matchAll(NAME_IN_SENTENCE);
  return name ? [{ start: name.index, end: name.index + name[0].length }] : [];
}

function numbered(chosen: Node[], context: Context): Pick[] {
  const seen: { words: string; level: number }[] = [];
  const distinct = chosen.flatMap(({ names, level, number, start, head }) =>
    (names.length > 0 ? names : [{ start, end: start + head.length }]).flatMap((name) => {
      const text = context.prose.text.slice(name.start, name.end);
      const words = `${text.replace(/ ?\(.*/, '').toLowerCase()} `;
      // Within one kind of list, "Alder" and "Alder Plus" are two things. Across two kinds, one is short for the other.
      const isRepeat = seen.some((other) =>
        other.level === level ? other.words === words : other.words.startsWith(words) || words.startsWith(other.words),
      );
      seen.push({ words, level });
      return isRepeat && (number === null || level !== chosen[0]!.level) ? [] : [{ ...name, number }];
    }),
  );
  const isCountdown = distinct.length > 1 && distinct.every(({ number }, index) => number === distinct.length - index);
  const all = [...(chosen[0] ? pickBefore(chosen[0], context) : []), ...distinct];
  return (isCountdown ? distinct.toReversed() : all).map(({ start, end }, index) => ({
    start,
    end,
    position: index + 1,
  }));
}

export function findPicks(context: Context): Structure {
  const nodes = nodesOf(context);
  const chosen = chooseNodes(nodes, context);
  const labels = nodes
    .filter((node) => !isUnder(node, ELSEWHERE) && (chosen.length > 1 || isUnder(node, ADVICE)))
    .filter(
      ({ start, head, kind, list }) =>
        context.prose.text[start + head.length] === ':' || kind === 'heading' || list.endsWith('header'),
    )
    .map(({ start, head }) => ({ start, end: start + head.length }));
  return { picks: numbered(chosen, context), labels };
}
