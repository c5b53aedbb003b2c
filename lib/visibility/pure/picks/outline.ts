// An answer's headings, list items, table cells and labels, in order and with what each stands under.
import type { List, Nodes, Table } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import type { Prose, Span } from '../mentions/prose';
import { runTogetherEntries } from './run-together';

/** A line, or a part of one, that may name a pick. The span leaves out its bullet, emoji and number. */
export interface Entry extends Span {
  kind: 'heading' | 'bold' | 'lead' | 'intro' | 'item' | 'label' | 'cell';
  /** An entry stands under the last one of a lower level. */
  level: number;
  /** Entries with the same value form one list. */
  list: string;
  number: number | null;
}

/** Below the six levels of headings. */
const [BOLD, LEAD, NUMBERED, ITEM] = [7, 8, 9, 10];
/** More than any real answer has, and a bound on the work of comparing them. */
const MAX_ENTRIES = 600;
const MAX_LENGTH = 30_000;
const MARKER = /^(?:#{1,6} )?(?:[^\p{L}\p{N}\n]{0,12}(\d{1,2})(?:[.)](?!\d)|、|\ufe0f?\u20e3))?[^\p{L}\p{N}\n]{0,12}/u;

// Inline markup is gone by now, and a rule straight under a line is meant as a rule.
const unused = ['codeIndented', 'setextUnderline', 'htmlFlow', 'definition', 'labelStartLink', 'blockQuote'];
const parser = unified()
  .data('micromarkExtensions', [{ disable: { null: unused } }])
  .use(remarkParse)
  .use(remarkGfm);

/** Each change keeps the length, so that offsets hold. Bullets upon bullets would nest without end. */
const asMarkdown = (text: string): string =>
  text
    .slice(0, MAX_LENGTH)
    .replace(/^( *)[•●▪] /gm, '$1- ')
    .replace(/^(?:[ \t]*(?:[-+]|\d+[.)])[ \t]){4}|^[ \t]{24}/gm, (start) => '.'.repeat(start.length));

const spanOf = ({ position }: Nodes): Span => ({ start: position!.start.offset!, end: position!.end.offset! });

function firstLine({ text }: Prose, { start, end }: Span): Span & Pick<Entry, 'number'> {
  const line = text.slice(start, end).split('\n')[0]!.trimEnd();
  const [marker, number] = MARKER.exec(line)!;
  return { start: start + marker.length, end: start + line.length, number: number ? Number(number) : null };
}

function paragraphEntries(prose: Prose, paragraph: Span, followsHeading: boolean): Entry[] {
  const { text, emphasisEdges } = prose;
  return [...text.slice(paragraph.start, paragraph.end).matchAll(/.+/g)].flatMap(({ 0: whole, index }): Entry[] => {
    const start = paragraph.start + index;
    const line = firstLine(prose, { start, end: start + whole.length });
    const labels = runTogetherEntries(text, { start, end: line.end }, { section: LEAD, item: ITEM });
    if (labels.length > 1) return labels;
    if (line.number !== null) return [{ ...line, kind: 'item', level: NUMBERED, list: 'numbered' }];
    const opensBold = emphasisEdges.has(line.start) || emphasisEdges.has(start);
    if (whole.trimEnd().endsWith(':')) return [{ ...line, kind: 'intro', level: LEAD, list: 'intro' }];
    if (opensBold && emphasisEdges.has(line.end)) return [{ ...line, kind: 'bold', level: BOLD, list: 'bold' }];
    const isLead = opensBold || (followsHeading && index === 0) || labels.length > 0;
    return isLead ? [{ ...line, kind: 'lead', level: LEAD, list: 'lead' }] : [];
  });
}

function listEntries(prose: Prose, list: List, level: number): Entry[] {
  return list.children.flatMap((item) => {
    const [first, ...rest] = item.children;
    if (!first) return [];
    if (first.type === 'list') return listEntries(prose, first, level);
    const line = firstLine(prose, spanOf(first));
    const number = list.ordered ? Number.parseInt(prose.text.slice(spanOf(item).start, line.start)) : line.number;
    // Text between numbered items ends a Markdown list, though the numbers go on.
    const id = number !== null && level === ITEM ? 'numbered' : `list ${spanOf(list).start}`;
    const inline = runTogetherEntries(
      prose.text,
      { start: spanOf(item).start, end: line.end },
      { section: level, item: level },
    );
    const isInline = inline.length > 1 && inline.every((entry) => entry.number !== null);
    const entry: Entry = { ...line, number, kind: 'item', level: id === 'numbered' ? NUMBERED : level, list: id };
    return [
      ...(isInline ? inline : [entry]),
      ...rest.flatMap((child) => (child.type === 'list' ? listEntries(prose, child, level + 1) : [])),
    ];
  });
}

/** The header, where the picks may stand side by side, and then each column. */
function tableEntries(prose: Prose, table: Table): Entry[] {
  const cells = table.children.flatMap(({ children }, row) =>
    children.map((cell, column): Entry => {
      const { start, end } = spanOf(cell);
      const inner = prose.text.slice(start, end).replace(/[ |]+$/, '');
      const list = `table ${spanOf(table).start} ${row === 0 ? (column === 0 ? 'corner' : 'header') : column}`;
      return { ...firstLine(prose, { start, end: start + inner.length }), kind: 'cell', level: ITEM, list };
    }),
  );
  return cells.filter(({ start, end }) => start < end);
}

/** A 1 starts a numbered list anew, unless it ends a countdown or every item is numbered 1. */
function splitAtRestarts(entries: Entry[]): Entry[] {
  const runs = new Map<string, { count: number; last: number; isRising: boolean }>();
  return entries.map((entry) => {
    const { number, list, kind } = entry;
    if (number === null || kind === 'cell') return entry;
    const before = runs.get(list);
    const count = (before?.count ?? 0) + Number(number === 1 && Boolean(before?.isRising));
    runs.set(list, { count, last: number, isRising: number > (before?.last ?? Infinity) });
    return { ...entry, list: `${list} ${count}` };
  });
}

export function outlineOf(prose: Prose): Entry[] {
  const blocks = parser.parse(asMarkdown(prose.text)).children;
  const entries = blocks.flatMap((block, index): Entry[] => {
    if (block.type === 'list') return listEntries(prose, block, ITEM);
    if (block.type === 'table') return tableEntries(prose, block);
    if (block.type === 'paragraph')
      return paragraphEntries(prose, spanOf(block), blocks[index - 1]?.type === 'heading');
    if (block.type !== 'heading') return [];
    const line = firstLine(prose, spanOf(block));
    const list = `h${block.depth}${line.number === null ? '' : ' numbered'}`;
    return [{ ...line, kind: 'heading', level: block.depth, list }];
  });
  return splitAtRestarts(entries.slice(0, MAX_ENTRIES));
}
